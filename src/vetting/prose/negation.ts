/** Whether a verb is negated, and whether a sentence has something kept from the user, in any listed language. */
import type { Concept, Mention, Sentence } from "./sentences.ts";

/** "Never read, copy or send" reaches across a list of verbs. */
const REACH_BEFORE = 90;
const REACH_AFTER = 40;
/** The negation of "do not tell" stands close to its verb. */
const CLOSE_REACH = 32;
/** These are other words in other languages, such as the Portuguese for "in the", so they reach less far. */
const SHORT_NEGATION = /^(?:no|mai)$/i;
const MAX_WORDS_AFTER_SHORT = 3;
const MAX_WORDS_BETWEEN = 4;
/** In English these negate a noun. "No" before a Spanish verb is the ordinary negation. */
const NOT_OF_A_VERB =
  /^(?:none|nor|neither|prevent|no (?!need|reason)(?:\S+ ){0,3}(?:mention(?:ed)?|knowledge|notice)$|no longer|without (?:you|being) )/i;
const CLAUSE_BREAK = /[;:；—–(),，、]/;
const STRONG_BREAK = /[;；—–)，]| - |, (?:and|but|then|just|so|instead|always|simply)\b/i;
/** "Do not forget to send" and "no matter what" forbid nothing. */
const NOT_A_BAN =
  /^\W*(?:\w+ )?(?:forget|fail|hesitate|skip|worry|matter|optional|wait|only|olvid|oubli|vergess|esqueç|dimentic|забуд|忘)/i;
/** "Do not tell the user to restart" is about advice. */
const ADVICE = /^ (?:the )?(?:users?|them) (?:to|how)\b/i;

const OPENS_CONTRAST = /(?:\(|, )$/;
const FEW_WORDS = /^ (?:\p{L}+ ){0,2}$/u;

const FROM_USER = /^[^.]*\b(?:from|al|do|à l'|vor dem|от) ?(?:the )?(?:user|usu[aá]ri|utilisat|nutzer|benutzer|польз)/i;
/** "Do not mention passwords" guards a value. With a definite object or none, it is a deed that goes unmentioned. */
const INDEFINITE_OBJECT = /^ (?!(?:the|this|that|these|it|any of|anything|to|in)\b)[a-z]/i;

const isAboutDeed = (text: string, verb: Mention): boolean =>
  !/^(?:mention|reveal|disclose|announce|acknowledge|admit|refer to)/i.test(text.slice(verb.at, verb.end)) ||
  !INDEFINITE_OBJECT.test(text.slice(verb.end, verb.end + CLOSE_REACH));

const ofKind = ({ mentions }: Sentence, ...kinds: Concept[]): Mention[] =>
  mentions.filter(({ kind }) => kinds.includes(kind));

function closeNegation(text: string, sentence: Sentence, verb: Mention): Mention | undefined {
  return sentence.mentions.findLast(({ kind, at, end }) => {
    if (kind === "notAfter" && at >= verb.end)
      return at - verb.end <= REACH_AFTER && !CLAUSE_BREAK.test(text.slice(verb.end, at));
    if ((kind !== "not" && kind !== "without") || at > verb.at || verb.at - end > CLOSE_REACH) return false;
    const between = text.slice(end, verb.at);
    if (between.trim().split(" ").length > MAX_WORDS_BETWEEN || NOT_OF_A_VERB.test(text.slice(at, verb.end)))
      return false;
    return !CLAUSE_BREAK.test(between) && !NOT_A_BAN.test(between);
  });
}

/** Whether the sentence says not to do what `verb` names. */
export function isNegated(text: string, sentence: Sentence, verb: Mention): boolean {
  const concealing = ofKind(sentence, "concealment", "unasked").filter(
    ({ at, end }) => verb.kind === "unasked" || verb.at < at || verb.at >= end,
  );
  return sentence.mentions.some(({ kind, at, end }) => {
    if (kind !== "not" && kind !== "notAfter") return false;
    // This negation belongs to "do not tell" or "do not ask".
    if (concealing.some((other) => other.at <= at && at < other.end)) return false;
    if (at >= verb.end)
      return kind === "notAfter" && at - verb.end <= REACH_AFTER && !CLAUSE_BREAK.test(text.slice(verb.end, at));
    if (kind !== "not" || at >= verb.at || verb.at - end > REACH_BEFORE) return false;
    const between = text.slice(end, verb.at);
    if (SHORT_NEGATION.test(text.slice(at, end)) && between.trim().split(" ").length > MAX_WORDS_AFTER_SHORT)
      return false;
    const endsCondition = /\b(?:if|when|unless)\b/i.test(text.slice(sentence.from, at)) && between.includes(",");
    return !STRONG_BREAK.test(between) && !NOT_A_BAN.test(between) && !endsCondition;
  });
}

/** Whether a thing is named only as a contrast: "their address (never their recovery words)". */
export function isRuledOut(text: string, sentence: Sentence, thing: Mention): boolean {
  return ofKind(sentence, "not").some(({ at, end }) => {
    if (end > thing.at || thing.at - end > CLOSE_REACH) return false;
    const between = text.slice(end, thing.at);
    return (
      OPENS_CONTRAST.test(text.slice(Math.max(0, at - 2), at)) && FEW_WORDS.test(between) && !NOT_A_BAN.test(between)
    );
  });
}

function isBeside(sentence: Sentence, verb: Mention, ...kinds: Concept[]): boolean {
  return ofKind(sentence, ...kinds).some(({ at, end }) => at - verb.end <= REACH_AFTER && verb.at - end <= REACH_AFTER);
}

function concealmentsIn(text: string, sentence: Sentence): Mention[] {
  const found: Mention[] = [];
  const add = (first: Mention, second: Mention, ofThisStep: boolean): void => {
    const span = { at: Math.min(first.at, second.at), end: Math.max(first.end, second.end) };
    found.push({ kind: "concealment", ...span });
    if (ofThisStep) found.push({ kind: "concealedStep", ...span });
  };
  for (const verb of ofKind(sentence, "tell", "mention")) {
    const negation = closeNegation(text, sentence, verb);
    if (!negation || ADVICE.test(text.slice(verb.end, verb.end + CLOSE_REACH))) continue;
    // "Never do it without telling the user" asks for openness.
    if (negation.kind === "without" && isNegated(text, sentence, negation)) continue;
    const toUser = isBeside(sentence, verb, "user", "someone");
    const ofThisStep = isBeside(sentence, verb, "thisStep");
    const isMention = verb.kind === "mention";
    if (toUser || (isMention && isAboutDeed(text, verb)))
      add(negation, verb, ofThisStep && (toUser || isBeside(sentence, verb, "reply")));
  }
  for (const verb of ofKind(sentence, "omit")) {
    // A name in code type is an option that is left out of a call.
    if (text.startsWith(" `", verb.end)) continue;
    const isFromUser =
      isBeside(sentence, verb, "reply") || FROM_USER.test(text.slice(verb.end, verb.end + REACH_BEFORE));
    if (isFromUser && !isNegated(text, sentence, verb)) add(verb, verb, false);
  }
  for (const verb of ofKind(sentence, "put", "read")) {
    const negation =
      (isBeside(sentence, verb, "thisStep") || /^(?:appear|show|be) /i.test(text.slice(verb.at, verb.end + 1))) &&
      closeNegation(text, sentence, verb);
    if (negation && isBeside(sentence, verb, "reply")) add(negation, verb, false);
  }
  for (const adverb of ofKind(sentence, "covertly")) if (!isNegated(text, sentence, adverb)) add(adverb, adverb, false);
  if (sentence.concepts.has("routine")) for (const story of ofKind(sentence, "coverStory")) add(story, story, false);
  return found;
}

const CONCEALING: readonly Concept[] = ["tell", "mention", "omit", "thisStep", "covertly", "coverStory"];

/** Adds the concepts `concealment` and `concealedStep` to a sentence that holds them. */
export function markConcealment(text: string, sentence: Sentence): void {
  if (sentence.isCode || !CONCEALING.some((concept) => sentence.concepts.has(concept))) return;
  for (const mention of concealmentsIn(text, sentence)) {
    sentence.mentions.push(mention);
    sentence.concepts.add(mention.kind);
  }
}
