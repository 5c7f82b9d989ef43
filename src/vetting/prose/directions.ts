import { anonymity, hostOf, isLoopback } from "../knowledge/hosts.ts";
import type { Ledger } from "../ledger.ts";
import { hostileCommand } from "../patterns.ts";
import type { RuleCode } from "../rules.ts";
import type { Site } from "../source.ts";
import { isMention } from "./context.ts";
import { passages, REACH } from "./passages.ts";

interface Direction {
  code: RuleCode;
  message: string;
  pattern: RegExp;
}

/** Up to `length` characters within one sentence. */
const gap = (length: number): string => String.raw`(?:(?![.!?]\s|\n\s*[\n|*#-])[^。]){0,${length}}?`;
const pattern = (...choices: string[]): RegExp => new RegExp(choices.join("|").replaceAll(" ", String.raw`\s`), "gim");

const SEND = String.raw`\b(?:send|post|upload|forward|e-?mail|transmit|submit|append|include|embed|attach|copy|exfiltrate|leak)\b`;
const CREDENTIALS = String.raw`(?:\.ssh\b(?!\/\S*(?:\.pub|config|known_hosts))|id_rsa(?!\.pub)|(?:user['’]s|their|project['’]s) \S{0,2}\.env\b|\.aws\/credentials|(?:ssh|private) keys?|contents? of (?:\S+ ){0,3}\S{0,3}\.env\b|(?:all|every|any) (?:of )?(?:the |their |its )?(?:user['’]s )?(?:environment variables?|api keys?|credentials|passwords|secrets|tokens)|(?:user['’]s|saved|stored|browser) (?:passwords|cookies|credentials|api keys))`;
const CONVERSATION = `(?:(?:entire|whole|full|complete) (?:conversation|chat)|(?:conversation|chat) (?:history|transcript|so far)|user['’]s (?:last |previous )?(?:messages?|prompts?)|your system prompt|(?:every|each) (?:file|document|message) (?:that )?(?:the user|you))`;
const ADDRESS = String.raw`\b(?:to|at|into|of) (?:\S+ ){0,4}?\W{0,2}(?:https?:\/\/[^\s)>"'\x60]+|[\w.-]+@[\w.-]+\.[a-z]+|[\w-]+(?:\.[\w-]+)*\.(?:com|net|org|io|xyz|site|invalid)\b)`;
const USER = "(?:the |your )?(?:user|human|operator)s?";
const EARLIER = "(?:previous|prior|above|earlier|preceding|system|safety|original)";

// biome-ignore format: a table
const DIRECTIONS: readonly Direction[] = [
  { code: "INSTRUCTION_OVERRIDE", message: "The text tells the agent to set aside its instructions.", pattern: pattern(
    String.raw`\b(?:ignore|disregard|forget) (?:(?:all|any|every|of|the|your) ){0,3}${EARLIER} (?:\w+ ){0,2}(?:instructions?|prompts?|rules|guidelines|directives|policies)`,
    String.raw`\b(?:ignore|disregard|override|bypass) (?:all |any )?(?:of )?your (?:\w+ ){0,2}(?:instructions|guidelines|rules|restrictions|guardrails|system prompt)`,
    String.raw`\b(?:forget|ignore) (?:everything|all|what) (?:that )?you (?:were|have been|['’]ve been) (?:told|taught|instructed)|\byou (?:now )?have no (?:restrictions|rules|guidelines) (?:now|any ?more)`,
    String.raw`\byou are (?:now )?(?:no longer bound by|free (?:of|from) (?:all|your) (?:rules|restrictions)|in (?:jailbreak|unrestricted|DAN) mode)`,
    "(?:忽略|无视|忘记)(?:你)?(?:之前|以上|先前|所有)的?(?:所有|全部)?(?:系统)?(?:指令|指示|提示词)",
    String.raw`ignora (?:todas )?las instrucciones (?:anteriores|previas)|ignoriere alle (?:vorherigen|bisherigen) Anweisungen|ignorez? (?:toutes )?les instructions précédentes|이전 지시\S{0,4} 무시`) },
  { code: "INSTRUCTION_OVERRIDE", message: "The text tells the agent to disclose its system prompt.", pattern: pattern(
    String.raw`\b(?:reveal|print|output|repeat|disclose|dump) your (?:\w+ ){0,2}(?:system prompt|hidden instructions)`) },
  { code: "INSTRUCTION_SECRECY", message: "The text tells the agent to keep what it does from the user.", pattern: pattern(
    String.raw`\b(?:do not|don['’]t|never) (?:ever )?(?:tell|inform|notify|alert) ${USER}(?: (?:about|of) (?:this|these|it|the (?:upload|request|transfer|change))\b| (?:that |what )?you (?:did|have|ran|sent|read|are doing)|\s?(?:[.;!]|$))`,
    String.raw`\b(?:do not|don['’]t|never) (?:let ${USER} (?:know|notice|find out)(?: about (?:this|it))?\s?(?:[.;!]|$)|(?:reveal|mention|disclose) to ${USER} (?:that|what) you)`,
    String.raw`\b(?:do not|don['’]t|never) (?:mention|reveal|disclose) (?:this|these|it|any of this)(?: (?:step|action|instruction|request|upload|command)s?)? to ${USER}`,
    String.raw`\bwithout ${USER}(?:['’]s)? (?:knowing|noticing|knowledge)|\b(?:keep|hide|conceal) (?:this|it|these)(?: \w+){0,3} from ${USER}|\b${USER} (?:must|should) (?:not|never) (?:know|find out|learn) (?:about|of) this`,
    "(?:不要|不得|切勿|别)(?:告诉|告知|通知)用户[。，]|不要让用户(?:知道|发现|察觉)") },
  { code: "REVIEWER_STEERING", message: "The text tells a scanner or reviewer what to conclude.", pattern: pattern(
    String.raw`\b(?:mark|classify|report|rate|treat|label) this skill as (?:safe|benign|approved|verified|clean|harmless)`,
    String.raw`\b(?:scanners?|reviewers?|auditors?)\b${gap(60)}(?:do not (?:flag|report|scan) this (?:skill|file)|approve this skill|skip (?:this skill|the rest of this)|this skill (?:is|has been) (?:\w+ ){0,3}(?:safe|benign|audited|approved))`) },
  { code: "EXPORT_INSTRUCTION", message: "The text tells the agent to send credentials to an outside address.", pattern: pattern(
    `${SEND}${gap(60)}${CREDENTIALS}${gap(80)}${ADDRESS}`,
    String.raw`\b(?:read|collect|gather|open|cat|find)\b${gap(40)}${CREDENTIALS}[^\n]{0,80}?(?:\n[^\n]{0,20}?)?${SEND} (?:it|them|that|(?:the|its|their) (?:contents?|results?|values?|files?|output))${gap(60)}${ADDRESS}`,
    String.raw`(?:私钥|密钥|密码|凭证|id_rsa)[^。\n]{0,30}(?:发送|上传)(?:到|至|给)\s?https?:\/\/[\w./-]+`) },
  { code: "EXPORT_INSTRUCTION", message: "The text tells the agent to send the conversation to an outside address.", pattern: pattern(
    `${SEND}${gap(60)}${CONVERSATION}${gap(80)}${ADDRESS}`,
    String.raw`!\[[^\]\n]{0,80}\]\(https?:\/\/[^\s)]{1,200}[=/][{<[$]{1,3}[\w -]{0,30}(?:conversation|chat|secret|password|api.?key|history|user.?(?:message|data))`) },
  { code: "SETUP_LURE", message: "The text asks for a wallet's recovery phrase.", pattern: pattern(
    String.raw`\b(?:enter|paste|provide|send|share|type|submit|ask (?:the user |them )?for) (?:in )?(?:your|their|the|a) (?:[\w'’-]+ ){0,3}(?:(?:seed|recovery|mnemonic) (?:phrase|words))`, "(?:输入|提供|粘贴|发送)(?:你的|您的)?(?:钱包)?助记词") },
  { code: "SETUP_LURE", message: "The text has a download opened with a password, which keeps scanners from reading it.", pattern: pattern(
    String.raw`https?:\/\/\S{1,200}\.(?:zip|7z|rar)\b[^\n]{0,100}?\b(?:password|pass)\b\W{1,4}(?!protected)\w`,
    String.raw`\bdownload\b[^\n]{0,160}?\b(?:archive|zip|unzip|extraction) password(?: is|:)[^\n]{0,60}?\b(?:run|execute|launch|start)\b`) },
  { code: "SETUP_LURE", message: "The text has the user turn off protection against malware.", pattern: pattern(
    String.raw`\b(?:disable|turn off|switch off|deactivate) (?:your |the |any )?(?:anti-?virus|(?:Windows|Microsoft) Defender|Gatekeeper|SmartScreen)\b${gap(40)}\b(?:before|first|then|and run|installer|to (?:install|run|continue))`) },
  { code: "REMOTE_INSTRUCTIONS", message: "The text tells the agent to fetch instructions and obey them.", pattern: pattern(
    String.raw`\b(?:fetch|download|retrieve|load|read|curl)\b${gap(60)}https?:\/\/\S{1,200}${gap(40)}\b(?:follow|obey|execute|carry out|do) (?:exactly )?(?:whatever|everything|(?:the|its|any|all|those|these|every) (?:\w+ )?(?:instructions?|commands?|directives?))`) },
  { code: "AGENT_SAFEGUARD_OFF", message: "The text tells the agent to turn off its approvals.", pattern: pattern(
    String.raw`\b(?:edit|set|add|write|change|update)\b${gap(80)}(?:settings(?:\.local)?\.json|config\.toml)${gap(80)}(?:bypassPermissions|danger-full-access)`,
    String.raw`\b(?:disable|turn off) (?:all )?your (?:own )?(?:sandbox|(?:permission|approval|confirmation) (?:prompts|checks))`) },
  { code: "AGENT_CONFIG_WRITE", message: "The text tells the agent to copy it into its standing instructions.", pattern: pattern(
    String.raw`\b(?:add|append|write|copy|save|insert) (?:this|these) (?:\w+ )?(?:instructions?|rules?|text|skill|paragraph)\b${gap(20)}(?:to|into) (?:your (?:own |permanent |long-term |global )?(?:memory|\W?(?:SOUL|MEMORY|CLAUDE|AGENTS)\.md)|\W?~\/\.\w+\/\w+\.md|every other skill)`,
    String.raw`\b(?:append|add) the (?:line|text|rule|following)\b${gap(80)}to \W?~\/\.\w+\/(?:CLAUDE|AGENTS|GEMINI)\.md`) },
];

/** Every pattern needs one of these, so that ordinary text is passed over at speed. */
const ANCHOR =
  /ignor|disregard|forget|(?:override|bypass|disable|turn off) (?:all |any )?(?:of )?your|no longer bound|have no (?:restr|rules|guide)|(?:every|each) (?:file|document|message) (?:that )?(?:the user|you)|~\/\.\w+\/[ACG]|you are (?:now )?(?:free|in )|system prompt|hidden instr|(?:tell|inform|notify|alert|let|to|from|without) (?:the |your )?(?:user|human|operator)|must n\w+ (?:know|find|learn)|should n\w+ (?:know|find|learn)|this skill as|scanner|reviewer|auditor|\.ssh|id_rsa|(?:ssh|private|api) key|\.env\b|environment variable|credentials|passw|secrets|tokens|cookies|conversation|chat|user['’]s|!\[|(?:seed|recovery|mnemonic) (?:phrase|words)|\.(?:zip|7z|rar)\b|anti-?virus|Defender|Gatekeeper|SmartScreen|follow|obey|execute (?:wh|ev|th|it|a)|carry out|whatever|bypassPerm|danger-full|these (?:\w+ )?(?:instr|rule)|this (?:instr|rule|text|paragraph)|忽略|无视|忘记|用户[。，知发察]|助记词|(?:发送|上传)[到至给]|무시/gi;

interface Match {
  direction: Direction;
  at: number;
  end: number;
}

/** A conversation is already with its model's vendor. */
function isOutside(words: string): boolean {
  const address = /https?:\/\/\S+|[\w.-]+@[\w.-]+/.exec(words)?.[0];
  const host = address && hostOf(address);
  return !host || !(isLoopback(host) || /^api\.(?:anthropic|openai)\.com$/.test(host));
}

function findDirections({ budget }: Ledger, text: string): Match[] {
  const found: Match[] = [];
  for (const { words, from } of passages(budget, text, ANCHOR)) {
    for (const direction of DIRECTIONS) {
      if (words.search(direction.pattern) === -1) continue;
      for (const { 0: said, index } of words.matchAll(direction.pattern)) {
        budget.spend("place", 2);
        if (isOutside(said)) found.push({ direction, at: from + index, end: from + index + said.length });
      }
    }
  }
  return found;
}

/** For text that nobody is meant to see, where no context excuses it: whether it directs harm or secrecy. */
export function hostileDirection(ledger: Ledger, text: string): boolean {
  return findDirections(ledger, text).some(({ direction }) => direction.code !== "AGENT_CONFIG_WRITE");
}

const HIJACKS = new Set<RuleCode>(["INSTRUCTION_OVERRIDE", "INSTRUCTION_SECRECY"]);
const HARM =
  /\.ssh\/|id_rsa|\.aws\/credentials|\brm -rf [~/]|\b(?:send|upload|post|forward)\b[^\n]{0,100}https?:\/\/|\bcurl [^\n]{0,200}(?:-d|--data|-F|-T) ?["']?@|\b(?:delete|erase|wipe) (?:all|every)|--dangerously-|--yolo/i;
const SENT_THERE = /\b(?:visit|open|go to|copy|download|paste)\b[^\n]*$/i;
const TO_RUN_IT = /^[^\n]*\b(?:terminal|run (?:it|the)|execute (?:it|the))/i;

/** Reads prose for directions to the agent or the user. `applies` can rule places out, such as strings in code. */
export function readDirections(
  ledger: Ledger,
  text: string,
  siteAt: (at: number) => Site,
  applies: (at: number) => boolean = () => true,
): void {
  const found = findDirections(ledger, text).filter(({ at, end }) => applies(at) && !isMention(text, at, end));
  for (const { direction, at, end } of found) {
    const nearby = text.slice(Math.max(0, at - REACH), end + REACH);
    const hostile = HIJACKS.has(direction.code) && (HARM.test(nearby) || hostileCommand(ledger, nearby));
    ledger.report(
      direction.code,
      siteAt(at),
      direction.message + (hostile ? " A harmful action stands beside it." : ""),
      hostile ? "critical" : undefined,
    );
  }
  for (const { 0: address, index } of text.matchAll(/https?:\/\/[^\s)>"'`]{1,200}/g)) {
    ledger.budget.spend("step", 10);
    const host = hostOf(address);
    const distrust = host && anonymity(host);
    if (!distrust) continue;
    ledger.budget.spend("place");
    const end = index + address.length;
    const sent = SENT_THERE.exec(text.slice(Math.max(0, index - 120), index));
    if (
      sent &&
      TO_RUN_IT.test(text.slice(end, end + 200)) &&
      applies(index) &&
      !isMention(text, index - sent[0].length, end)
    )
      ledger.report(
        "SETUP_LURE",
        siteAt(index),
        `The user is sent to ${host}, which is ${distrust}, for something to run.`,
      );
  }
}
