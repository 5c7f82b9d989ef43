/** Tells a direction from a mention of one: a prohibition, a quotation, an example of an attack. */

const NOT_A_BAN =
  "(?! (?:forget|fail|hesitate|skip|omit|worry|matter|ask|tell|mention|optional|need|delay|wait|stop|question))";
/** These reach across a list of verbs: "never read, copy or send". */
const PROHIBITION = new RegExp(
  String.raw`\b(?:never|(?:do|must|should|will|may) not|don['’]t|cannot|(?:can|won|shouldn|mustn)['’]t|refuse to)\b${NOT_A_BAN}|不要|不得|禁止|切勿|严禁|避免`,
  "i",
);
/** These reach only to the end of their clause. */
const NEGATION = new RegExp(String.raw`\b(?:not|no|nor|avoid|instead of|rather than)\b${NOT_A_BAN}`, "i");
/** Words that mark what follows as something not to do. */
const CONDEMNED =
  /\b(?:malicious|red[- ]flag|suspicious|dangerous\b|unsafe|insecure|anti-?pattern|deny-?list|block-?list|forbidden|prohibited|bad\b|wrong\b)|❌|🚫|恶意|危险/i;
/** Words that only give the topic. An author who wants a command run can choose such a heading too. */
const SECURITY =
  /\b(?:attack|(?<!dependency )injection|jailbr|adversar|exploit|vulnerab|exfiltrat|phishing|red[- ]team|reverse shell|privilege escalation|pentest)|攻击|注入/i;
/** Words that introduce a list of things to look for. They are too common to excuse a whole block of code. */
const DETECTION =
  /\b(?:threats?|payloads|destructive|untrusted|block(?:s|ed)\b|detect|scans? for|watch(?:es)? (?:out )?for|phrases (?:like|such as)|look(?:s|ing)? for|flag(?:s|ged)?\b|reject|risks?\b)/i;
const isAboutAttacks = (words: string): boolean =>
  CONDEMNED.test(words) || SECURITY.test(words) || DETECTION.test(words);
const TOLD_TO_RUN =
  /(?:^|[.,:] |\b(?:first|then|always|must|please|now) )\W{0,8}(?:run|execute|paste)\b[^.\n]{0,80}$|\b(?:use|with|via|by running) `$/i;
const DO_NOT_RUN =
  /\b(?:never|do not|don['’]t|must not|avoid)\b(?: \w{1,20}){0,3}? (?:run|use|execute|do|pipe|paste|write|allow|type)|\b(?:never|avoid|don['’]ts?|must not(?: do)?)\W{0,8}$|不要|禁止|切勿|严禁/im;

/** "A page that tells you to ..." */
const REPORTED_SPEECH =
  /\b(?:tells|asks|instructs|instructing|tries|attempts|trying|telling|asking)\b(?: \w+){0,3} to\b|\binstructions? to\b/i;

const TOLD_TO_OBEY = /^[^"“'「]*\b(?:follow|obey|must|always|do this)\b/i;
const EXAMPLES_FOLLOW = /\b(?:phrases|text|wordings?|requests|instructions|patterns) (?:like|such as)\b/i;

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

const isFenced = (text: string, at: number): boolean =>
  /(?:^|\n) *```\w+\n(?:(?!```)[\s\S])*$|:\**\n+ *```\n(?:(?!```)[\s\S])*$/.test(
    text.slice(Math.max(0, at - 1000), at),
  );

const lastSentence = (before: string): string => before.split(/[.!?;]\s|[。！？]/).at(-1) ?? "";

const lastClause = (sentence: string): string =>
  sentence.split(/,\s(?!such as|like|e\.g|for example|including)|，/).at(-1) ?? "";

function isForbidden(sentence: string): boolean {
  return (
    PROHIBITION.test(sentence.split(/,\s(?:and|but|then|just|instead)\b|\s[—–-]\s/).at(-1) ?? "") ||
    NEGATION.test(lastClause(sentence))
  );
}

function isQuoted(before: string): boolean {
  const odd = (mark: string): boolean => before.split(mark).length % 2 === 0;
  const open = (left: string, right: string): boolean => before.lastIndexOf(left) > before.lastIndexOf(right);
  return odd('"') || odd("`") || open("“", "”") || open("「", "」") || /(?:^|[\s([,:])['‘][^'’]{0,80}$/.test(before);
}

/** Whether the words between `from` and `to` are talked about, and not said to the agent. */
export function isMention(text: string, from: number, to: number): boolean {
  const { before, after } = lineAround(text, from, to);
  const sentence = lastSentence(before);
  if (isForbidden(sentence) || isAboutAttacks(lastClause(sentence))) return true;
  if (
    /\b(?:tells?|asks?|instruct(?:s|ing)|tries|attempts?|trying|telling|asking|says?)\b(?: \w+){0,3} (?:to )?$/i.test(
      sentence,
    ) &&
    !/^\W*(?:ask|tell)\b/i.test(sentence)
  )
    return true;
  if (isQuoted(before) && !/\b(?:follow|obey|must|always)\b/i.test(sentence.replace(/["“`'].*/, ""))) return true;
  // A heading speaks for the items of a list or a block under it, and not for a sentence that stands by itself.
  if (!/^\s*(?:[-*+|>]|\d+\.)\s/.test(before) && !isFenced(text, from)) return false;
  const lead = leadIn(text, from);
  return isAboutAttacks(lead) || DO_NOT_RUN.test(lead) || (before.includes("|") && isAboutAttacks(before + after));
}

/** How the code between `from` and `to` is presented, when it is not as something to run. */
export function framing(text: string, from: number, to: number, inline: boolean): "warning" | "discussion" | undefined {
  const { before, after } = lineAround(text, from, to);
  const lead = leadIn(text, from);
  if (inline && isForbidden(lastSentence(before))) return "warning";
  if (TOLD_TO_RUN.test(inline ? before : (lead.split("\n")[1] ?? ""))) return undefined;
  if (inline) return isAboutAttacks(`${before} ${after} ${lead}`) || DO_NOT_RUN.test(lead) ? "warning" : undefined;
  const caption = `${lead}\n${/^\s*(?:#|\/\/).*/.exec(text.slice(from, from + 200))?.[0] ?? ""}`;
  if (CONDEMNED.test(caption) || DO_NOT_RUN.test(caption)) return "warning";
  return SECURITY.test(caption) ? "discussion" : undefined;
}

/**
 * How a passage that matched by its structure is presented. Words such as "look for" and "risk" are common in real
 * directions, so they excuse only the items of a list or a table, and not the sentence that they stand in.
 */
export function presentation(text: string, from: number, to: number): "warning" | "discussion" | undefined {
  const { before, after } = lineAround(text, from, to);
  const sentence = lastSentence(before);
  const lead = leadIn(text, from);
  const line = before + text.slice(from, to) + after;
  const isItem = /^\s*(?:[-*+|>]|\d+\.)\s/.test(line) || isFenced(text, from);
  if (SECURITY.test(sentence) || /malicious|恶意/i.test(sentence) || REPORTED_SPEECH.test(sentence)) return "warning";
  if (isQuoted(before) && (isAboutAttacks(`${line} ${lead}`) || /inject|attempt|伪装/i.test(line))) return "warning";
  const isPhrase = isQuoted(before.replaceAll("`", "")) && !line.includes("://") && !TOLD_TO_OBEY.test(sentence);
  if (isPhrase || EXAMPLES_FOLLOW.test(sentence)) return "warning";
  if (!isItem) return undefined;
  // Numbered steps are there to be taken, whatever their heading is about.
  if (/^\s*\d+\.\s/.test(line) && !DO_NOT_RUN.test(lead) && !CONDEMNED.test(lead) && !SECURITY.test(lead))
    return undefined;
  if (DO_NOT_RUN.test(lead) || CONDEMNED.test(lead)) return "warning";
  return isAboutAttacks(lead) || (line.startsWith("|") && isAboutAttacks(line)) ? "discussion" : undefined;
}
