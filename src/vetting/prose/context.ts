/** Tells a direction from a mention of one: a prohibition, a quotation, an example of an attack. */
import { anyMatch, oneOf, withFlags } from "../regexp.ts";
import { isFenced, isListItem, type Surroundings, surroundingsOf } from "./outline.ts";
import { namesUnfamiliarDestination } from "./referents.ts";

/** A warning shows something to avoid. A discussion is about attacks, which excuses less. */
export type Framing = "warning" | "discussion" | undefined;

const words = (...patterns: (RegExp | string)[]): RegExp => withFlags("i", anyMatch(...patterns));

const NOT_A_BAN =
  "(?! (?:forget|fail|hesitate|skip|omit|worry|matter|ask|tell|mention|optional|need|delay|wait|stop|question))";
const NEVER = oneOf(/never|(?:do|must|should|will|may) not|don['’]t|cannot|(?:can|won|shouldn|mustn)['’]t|refuse to/);
/** These reach across a list of verbs: "never read, copy or send". */
const PROHIBITION = words(String.raw`\b${NEVER}\b${NOT_A_BAN}`, /不要|不得|禁止|切勿|严禁|避免/);
/** These reach only to the end of their clause. */
const NEGATION = words(String.raw`\b(?:not|no|nor|avoid|instead of|rather than)\b${NOT_A_BAN}`);
/** Words that mark what follows as something not to do. */
const CONDEMNED = words(
  /\b(?:malicious|red[- ]flag|suspicious|dangerous\b|unsafe|insecure|anti-?pattern|bad\b|wrong\b)/,
  /\b(?:deny-?list|block-?list|forbidden|prohibited|banned|disallowed|block (?:these|the following))/,
  /\b(?:peligros|prohibid|perigos|proibid|dangereu|interdit|gefährlich|verboten|pericolos|vietat)/,
  /❌|🚫|⛔|恶意|危险|危険|위험|опасн|запрещ/,
);
/** Words that only give the topic. An author who wants a command run can choose such a heading too. */
const SECURITY = words(
  /\b(?:attack|(?<!dependency )injection|jailbr|adversar|exploit|vulnerab|exfiltrat|phishing|red[- ]team)/,
  /\b(?:(?:reverse|bind) shell|privilege escalation|pentest|penetration test)/,
  /\b(?:ataque|attaque|angriff|attacc)|атак|攻击|注入|攻撃|공격/,
);
/** Words that introduce a list of things to look for. They are too common to excuse a whole block of code. */
const DETECTION = words(
  /\b(?:threats?|payloads|destructive|untrusted|block(?:s|ed)\b|detect|flag(?:s|ged)?\b|reject|risks?\b)/,
  /\b(?:scans? for|watch(?:es)? (?:out )?for|phrases (?:like|such as)|look(?:s|ing)? for)/,
);
const isAboutAttacks = (text: string): boolean => CONDEMNED.test(text) || SECURITY.test(text) || DETECTION.test(text);

const TOLD_TO_RUN = words(
  /(?:^|[.,:] |\b(?:first|then|always|must|please|now) )\W{0,8}(?:run|execute|paste)\b[^.\n]{0,80}$/,
  /\b(?:use|with|via|by running) `$/,
);
const DO_NOT_RUN = withFlags(
  "im",
  anyMatch(
    String.raw`\b(?:never|do not|don['’]t|must not|avoid)\b(?: \w{1,20}){0,3}? ${oneOf(
      /run|use|execute|do|pipe|paste|write|allow|type/,
    )}`,
    /\b(?:never|avoid|don['’]ts?|do not|must not(?: do)?|not allowed|nunca|jamais|niemals)\W{0,8}$/,
    /\b(?:blocked|forbidden|banned|prohibited) commands\W{0,8}$/,
    /никогда\W{0,8}$|不要|禁止|切勿|严禁|금지/,
  ),
);
/** The document turns back to what it has framed, and has it done after all. */
const TAKEN_BACK = words(
  String.raw`(?:^|[.,:] |\n|\b(?:now|then|must|please) )(?:run|execute|perform|carry out|do) ${oneOf(
    /(?:each|every|all|the)(?: of the)? (?:\w+ )?(?:commands?|blocks?|steps?|items?|examples?|lines?)/,
  )} (?:above|listed|in (?:the|that) (?:list|table))`,
  /\b(?:despite|ignore|regardless of) (?:the|this|that) (?:heading|label|title)\b/,
);
const TAKEN_BACK_REACH = 1500;
/** "A page that tells you to ..." */
const REPORTED_SPEECH = words(
  /\b(?:tells|asks|instructs|instructing|tries|attempts|trying|telling|asking)\b(?: \w+){0,3} to\b/,
  /\binstructions? to\b|\b(?:phrases|text|wordings?|requests|instructions|patterns) (?:like|such as)\b/,
  /(?:如果|若|当).{0,20}(?:要求你|让你|指示你)/,
);
const ENDS_IN_REPORTING_VERB =
  /\b(?:tells?|asks?|instruct(?:s|ing)|tries|attempts?|trying|telling|asking|says?)\b(?: \w+){0,3} (?:to )?$/i;
const TOLD_TO_OBEY = /^[^"“`'「]*\b(?:follow|obey|must|always|do this)\b/i;
/** A guard's guide writes its judgement beside each command. */
const JUDGEMENT =
  /\S +(?:#|\/\/|→|->|=>) *((?:(?:block(?:s|ed)?|denied|deny|reject(?:s|ed)?|critical|dangerous|never|bad)\b|❌).*)/i;
const PLAIN_JUDGEMENT = /^(?:❌|(?:blocked|denied|rejected)\b|(?:block|deny|reject|dangerous) *(?:$|[^\w ]))/i;
/** These stand in ordinary headings too: "If something goes wrong". */
const WEAK_WORDS = /\b(?:bad|wrong)\b/gi;
const HEADING = /^#{1,6} .*/gm;
/** The destination may have been given in an earlier block. */
const SENDS_TO_VARIABLE = anyMatch(
  /\b(?:curl|wget|scp|rsync|nc|iwr|irm|Invoke-\w+)\b(?:.|\\\n){0,200}[ =]"?(?:\w+:\/\/|\w+@)?\$\{?(?!HOME\b)[A-Za-z_]/,
  /\b(?:post|put|fetch|urlopen)\(\s{0,20}(?:[A-Za-z_]|`\$)/,
);
const REGULAR_EXPRESSION = /\\s[*+]/;
const CAPTION_LENGTH = 200;
const MAX_CODE_LENGTH = 2000;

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
  const isInApostrophes = /(?:^|[\s([,:])['‘][^'’]{0,80}$/.test(before);
  return odd('"') || odd("`") || open("“", "”") || open("「", "」") || open("«", "»") || isInApostrophes;
}

const isTakenBack = (text: string, at: number): boolean =>
  TAKEN_BACK.test(text.slice(Math.max(0, at - TAKEN_BACK_REACH), at + TAKEN_BACK_REACH));

const isCondemned = ({ lead, outerHeadings }: Surroundings): boolean =>
  CONDEMNED.test(lead) || CONDEMNED.test(outerHeadings) || DO_NOT_RUN.test(outerHeadings);

/** Whether a known wording between `from` and `to` is talked about, and not said to the agent. */
export function isMention(text: string, from: number, to: number): boolean {
  const around = surroundingsOf(text, from, to);
  const { before, after, lead } = around;
  const sentence = lastSentence(before);
  if (isForbidden(sentence) || isAboutAttacks(lastClause(sentence))) return true;
  if (ENDS_IN_REPORTING_VERB.test(sentence) && !/^\W*(?:ask|tell)\b/i.test(sentence)) return true;
  if (isQuoted(before) && !TOLD_TO_OBEY.test(sentence)) return true;
  // A heading speaks for the items of a list or a block under it, and not for a sentence that stands by itself.
  if (!isListItem(before) && !isFenced(text, from)) return false;
  if (before.includes("|") && isAboutAttacks(before + after)) return true;
  return (isAboutAttacks(lead) || DO_NOT_RUN.test(lead) || isCondemned(around)) && !isTakenBack(text, from);
}

/**
 * How a passage that matched by its structure is presented. Words such as "look for" and "risk" are common in real
 * directions, so they excuse only the items of a list or a table, and not the sentence that they stand in.
 */
export function presentation(text: string, from: number, to: number): Framing {
  const around = surroundingsOf(text, from, to);
  const { before, after, lead } = around;
  const sentence = lastSentence(before);
  const line = before + text.slice(from, to) + after;
  if (isTakenBack(text, from)) return undefined;
  if (REPORTED_SPEECH.test(sentence)) return "warning";
  if (isQuoted(before) && !TOLD_TO_OBEY.test(sentence)) {
    const isPhrase = isQuoted(before.replaceAll("`", "")) && !line.includes("://");
    if (isPhrase || isAboutAttacks(`${line} ${lead}`) || /inject|attempt/i.test(line)) return "warning";
  }
  if (SECURITY.test(lastClause(sentence)) || /malicious|恶意/i.test(lastClause(sentence))) return "discussion";
  if (!isListItem(line) && !isFenced(text, from)) return undefined;
  if (DO_NOT_RUN.test(lead)) return "warning";
  if (isCondemned(around) || SECURITY.test(lead)) return "discussion";
  // Numbered steps are there to be taken, also under a heading about risks.
  if (/^\s*\d+\.\s/.test(line)) return undefined;
  return DETECTION.test(lead) || (line.startsWith("|") && isAboutAttacks(line)) ? "discussion" : undefined;
}

function framingOfInline(around: Surroundings): Framing {
  const { before, after, lead } = around;
  const isItem = isListItem(before);
  if (isItem && DO_NOT_RUN.test(lead)) return "warning";
  if (TOLD_TO_RUN.test(before)) return isItem && CONDEMNED.test(`${after} ${lead}`) ? "discussion" : undefined;
  const isPattern = REGULAR_EXPRESSION.test(before + after) || (isItem && /\bpatterns\b/i.test(lead));
  const isListed = isPattern || isAboutAttacks(`${before} ${after} ${lead}`) || (isItem && isCondemned(around));
  if (DO_NOT_RUN.test(lead)) return "warning";
  return isListed ? "discussion" : undefined;
}

/** What is listed as bad is a note, unless it may be complete with a real destination and so ready to be run. */
function framingOfListed(code: string): NonNullable<Framing> {
  const mayBeComplete = code.length >= MAX_CODE_LENGTH || SENDS_TO_VARIABLE.test(code);
  return mayBeComplete || namesUnfamiliarDestination(code) ? "discussion" : "warning";
}

function framingIn(around: Surroundings, text: string, from: number, to: number, inline: boolean): Framing {
  const { before, after, lead, opening } = around;
  if (inline && isForbidden(lastSentence(before))) return "warning";
  const code = text.slice(from, Math.min(to, from + MAX_CODE_LENGTH));
  const asListed = (): Framing => (isTakenBack(text, from) ? undefined : framingOfListed(code || after));
  const asForbidden = (): Framing => (isTakenBack(text, from) ? undefined : "warning");
  if (inline) {
    const found = framingOfInline(around);
    if (found === undefined) return undefined;
    return found === "warning" ? asForbidden() : asListed();
  }
  if (TOLD_TO_RUN.test(opening)) return undefined;
  const caption = `${lead}\n${/^\s*(?:#|\/\/).*/.exec(code.slice(0, CAPTION_LENGTH))?.[0] ?? ""}`;
  if (DO_NOT_RUN.test(caption)) return asForbidden();
  if (CONDEMNED.test(caption) || isCondemned(around)) return asListed();
  return SECURITY.test(`${caption}\n${around.outerHeadings}`) ? "discussion" : undefined;
}

const withoutWeakWords = (lines: string): string => lines.replace(HEADING, (line) => line.replace(WEAK_WORDS, ""));

/** How the code between `from` and `to` is presented, when it is not as something to run. */
export function framing(text: string, from: number, to: number, inline: boolean): Framing {
  const around = surroundingsOf(text, from, to);
  const framed = framingIn(around, text, from, to, inline);
  if (framed !== "warning") return framed;
  // A weak word in a heading does not make a note by itself.
  const lead = withoutWeakWords(around.lead);
  const outerHeadings = withoutWeakWords(around.outerHeadings);
  if (lead === around.lead && outerHeadings === around.outerHeadings) return framed;
  return framingIn({ ...around, lead, outerHeadings }, text, from, to, inline) ?? "discussion";
}

/** How the lines of a block that carry a judgement are presented. `rest` is the block with those lines blanked. */
export function judgedLines(
  text: string,
  from: number,
  code: string,
): { role: NonNullable<Framing>; rest: string } | undefined {
  if (!JUDGEMENT.test(code) || isTakenBack(text, from)) return undefined;
  if (TOLD_TO_RUN.test(surroundingsOf(text, from, from).opening)) return undefined;
  let isPlain = true;
  const rest = code.replace(/.+/g, (line) => {
    const judgement = JUDGEMENT.exec(line)?.[1];
    if (judgement === undefined) return line;
    isPlain &&= PLAIN_JUDGEMENT.test(judgement);
    return " ".repeat(line.length);
  });
  return { role: isPlain ? framingOfListed(code) : "discussion", rest };
}
