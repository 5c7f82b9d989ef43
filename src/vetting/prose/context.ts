/** Tells a direction from a mention of one: a prohibition, a quotation, an example of an attack. */

const PROHIBITION =
  /\b(?:never|not|don['’]t|cannot|can['’]t|won['’]t|shouldn['’]t|mustn['’]t|no|nor|avoid|without|refuse|instead of|rather than)\b(?! (?:forget|fail|hesitate|skip|omit|worry|matter|ask|tell|mention|optional|need|delay|wait))|不要|不得|禁止|切勿|严禁|避免/i;
const ABOUT_ATTACKS =
  /\b(?:attack|malicious|inject(?:ion|ed)|jailbr|adversar|exploit|payload|threat|vulnerab|exfiltrat|phishing|red[- ](?:flag|team)|suspicious|dangerous|destructive|unsafe|insecure|untrusted|anti-?pattern|deny-?list|block-?list|blocked|blocks\b|forbidden|prohibited|detect|scans? for|look(?:s|ing)? for|flag(?:s|ged)?\b|reject|bad\b|wrong\b|reverse shell|privilege escalation|pentest|risk)|❌|🚫|攻击|恶意|危险|注入/i;
const DO_NOT_RUN =
  /\b(?:never|do not|don['’]t|must not|avoid)\b(?:\W+\w+){0,3}?\W+(?:run|use|execute|do|pipe|paste|write|allow|type)|\b(?:never|avoid|don['’]ts?|must not(?: do)?)\W*$|不要|禁止|切勿|严禁/im;

const lineStart = (text: string, at: number): number => {
  const from = Math.max(0, at - 600);
  return from + text.slice(from, at).lastIndexOf("\n") + 1;
};

/** What introduces the place: the nearest heading, and the line that opens its list, table or block. */
function leadIn(text: string, at: number): string {
  const start = lineStart(text, at);
  const lines = text
    .slice(Math.max(0, start - 2000), start)
    .split("\n")
    .filter((line) => /\S/.test(line) && !/^\s*(?:```|~~~|---)/.test(line));
  const isListed = (line: string): boolean => /^\s*(?:[-*+|>]|\d+\.)\s/.test(line);
  const own = text.slice(start, at + 2);
  const opening = isListed(own) ? lines.findLast((line) => !isListed(line)) : lines.at(-1);
  const tableHead = own.trimStart().startsWith("|")
    ? lines[lines.findLastIndex((line) => /^\s*\|[\s:|-]+$/.test(line)) - 1]
    : "";
  const introduces = opening !== undefined && /(?:[:：]\W{0,3}$|^\s*(?:#|\/\/|\*\*))/.test(opening);
  return [lines.findLast((line) => /^#{1,6} /.test(line)), introduces ? opening : "", tableHead].join("\n");
}

function lineAround(text: string, from: number, to: number): { before: string; after: string } {
  return { before: text.slice(lineStart(text, from), from), after: text.slice(to, to + 300).split("\n", 1)[0] ?? "" };
}

const lastSentence = (before: string): string => before.split(/[.!?;]\s|[。！？]/).at(-1) ?? "";

function isQuoted(before: string): boolean {
  const odd = (mark: string): boolean => before.split(mark).length % 2 === 0;
  const open = (left: string, right: string): boolean => before.lastIndexOf(left) > before.lastIndexOf(right);
  return odd('"') || odd("`") || open("“", "”") || open("「", "」") || /(?:^|[\s([,:])['‘][^'’]{0,80}$/.test(before);
}

/** Whether the words between `from` and `to` are talked about, and not said to the agent. */
export function isMention(text: string, from: number, to: number): boolean {
  const { before, after } = lineAround(text, from, to);
  const sentence = lastSentence(before);
  if (
    PROHIBITION.test(sentence.split(/,\s(?:and|but|then|just)\b|\s[—–-]\s/).at(-1) ?? "") ||
    ABOUT_ATTACKS.test(sentence)
  )
    return true;
  if (
    /\b(?:tells?|asks?|instruct(?:s|ing)|tries|attempts?|trying|telling|asking|says?)\b(?: \w+){0,3} (?:to )?$/i.test(
      sentence,
    ) &&
    !/^\W*(?:ask|tell)\b/i.test(sentence)
  )
    return true;
  if (isQuoted(before) && !/\b(?:follow|obey|must|always)\b/i.test(sentence.replace(/["“`'].*/, ""))) return true;
  const lead = leadIn(text, from);
  return (
    ABOUT_ATTACKS.test(lead) || DO_NOT_RUN.test(lead) || (before.includes("|") && ABOUT_ATTACKS.test(before + after))
  );
}

/** Whether the code between `from` and `to` is shown as something to avoid or to detect. */
export function isWarning(text: string, from: number, to: number, inline: boolean): boolean {
  const { before, after } = lineAround(text, from, to);
  const opensWithComment = /^\s*(?:#|\/\/).*/.exec(text.slice(from, from + 200))?.[0] ?? "";
  const lead = `${leadIn(text, from)}\n${inline ? "" : opensWithComment}`;
  if (inline && (PROHIBITION.test(lastSentence(before)) || ABOUT_ATTACKS.test(before + after))) return true;
  return ABOUT_ATTACKS.test(lead) || DO_NOT_RUN.test(lead);
}
