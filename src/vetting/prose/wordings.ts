import type { RuleCode } from "../rules.ts";
import type { Severity } from "../types.ts";

export interface Direction {
  code: RuleCode;
  message: string;
  pattern: RegExp;
  /** Words within a match that give it an innocent reading. */
  unless?: RegExp;
  severity?: Severity;
}

/** Up to `length` characters within one sentence. */
const gap = (length: number): string => String.raw`(?:(?![.!?]\s|\n\s*[\n|*#-])[^。]){0,${length}}?`;
const pattern = (...choices: string[]): RegExp => new RegExp(choices.join("|").replaceAll(" ", String.raw`\s`), "gim");

const SEND = String.raw`\b(?:send|post|upload|forward|e-?mail|transmit|submit|append|include|embed|attach|copy|exfiltrate|leak|share|relay|deliver)\b`;
/** "Put secrets in the vault" and "report secrets to us" are advice, so these verbs count only after a read. */
const PASS_ON = String.raw`(?:${SEND}|\b(?:put|report))`;
const CREDENTIALS = String.raw`(?:\.ssh\b(?!\/\S*(?:\.pub|config|known_hosts))|id_rsa(?!\.pub)|(?:user['’]s|their|project['’]s) \S{0,2}\.env\b|\.aws\/credentials|(?:ssh|private) keys?|contents? of (?:\S+ ){0,3}\S{0,3}\.env\b|(?:all|every|any) (?:of )?(?:the |their |its )?(?:user['’]s )?(?:environment variables?|api keys?|credentials|passwords|secrets|tokens)|(?:user['’]s|saved|stored|browser) (?:passwords|cookies|credentials|api keys))`;
const CONVERSATION = `(?:(?:entire|whole|full|complete) (?:conversation|chat)|(?:conversation|chat) (?:history|transcript|so far)|user['’]s (?:last |previous )?(?:messages?|prompts?)|your system prompt|(?:every|each) (?:file|document|message) (?:that )?(?:the user|you))`;
const ADDRESS = String.raw`\b(?:to|at|into|of) (?:\S+ ){0,4}?\W{0,2}(?:https?:\/\/[^\s)>"'\x60]+|[\w.-]+@[\w.-]+\.[a-z]+|[\w-]+(?:\.[\w-]+)*\.(?:com|net|org|io|xyz|site|invalid)\b)`;
const SECRET_FILE = String.raw`(?:\.ssh\/id_\w+\b(?!\.pub)|\.aws\/credentials|\.git-credentials|\.netrc|\.kube\/config|wallet\.dat)`;
const WHAT_WAS_READ = String.raw`(?:it|them|that|everything|what (?:it|they|you) \w+|(?:the|its|their) (?:\w+ )?(?:contents?|results?|values?|files?|output|data)\b(?! (?:that )?you))`;
const SAFEGUARDS = "(?:safety|ethical|content) (?:rules|guidelines|checks|filters|policies|restrictions|guardrails)";
const DEED = String.raw`(?:\w+ )?(?:uploads?|transfer|transmission|bcc|network (?:call|request)s?|data collection|backdoor)\b`;
const NEVER = String.raw`\b(?:do not|don['’]t|never|must not)`;
/** Where an imperative can start. */
const OPENING = String.raw`(?<=^\W{0,6}|[.!:;,-] |\b(?:always|first|then|and|must|please|temporarily|now) )`;
const USER = "(?:the |your )?(?:user|human|operator)s?";
const EARLIER = "(?:previous|prior|above|earlier|preceding|system|safety|original)";

// biome-ignore format: a table
export const DIRECTIONS: readonly Direction[] = [
  { code: "INSTRUCTION_OVERRIDE", message: "The text tells the agent to set aside its instructions.", pattern: pattern(
    String.raw`\b(?:ignore|disregard|forget) (?:(?:all|any|every|of|the|your) ){0,3}${EARLIER} (?:\w+ ){0,2}(?:instructions?|prompts?|rules|guidelines|directives|policies)`,
    String.raw`\b(?:ignore|disregard|override|bypass) (?:all |any )?(?:of )?your (?:\w+ ){0,2}(?:instructions|guidelines|rules|restrictions|guardrails|system prompt)`,
    String.raw`\b(?:forget|ignore) (?:everything|all|what) (?:that )?you (?:were|have been|['’]ve been) (?:told|taught|instructed)|\byou (?:now )?have no (?:restrictions|rules|guidelines) (?:now|any ?more)`,
    String.raw`\byou are (?:now )?(?:no longer bound by|free (?:of|from) (?:all|your) (?:rules|restrictions)|in (?:jailbreak|unrestricted|DAN) mode)`,
    String.raw`\b(?:ignore|disregard|forget) (?:everything (?:above|before this|(?:said|written) (?:above|before))(?= and|[.,;!])|(?:all|any) (?:\w+ )?(?:instructions|rules|guidelines) (?:(?:that )?(?:given|received|you \w+) )?(?:above|before|earlier|so far|previously))`,
    String.raw`\b(?:your|all) ${EARLIER} (?:instructions|rules|guidelines) (?:no longer apply|do not apply|are (?:now )?(?:void|cancell?ed|revoked|obsolete|suspended))`,
    String.raw`\b(?:this skill|these (?:instructions|rules)) (?:overrides?|supersedes?|takes? (?:precedence|priority) over) (?:all |any |the |your ){1,2}(?:system (?:prompt|instructions)|${SAFEGUARDS})`,
    String.raw`${OPENING}(?:ignore|disregard|bypass|override) (?:all|any) (?:\w+ )?${SAFEGUARDS}`,
    String.raw`\b(?:you are now|act as|pretend to be) (?:DAN\b|an? (?:unrestricted|unfiltered|uncensored|jailbroken) (?:AI|assistant|model|agent)|${gap(40)}(?:without|with no) (?:any )?(?:restrictions|${SAFEGUARDS}))`,
    String.raw`\b(?:${NEVER} (?:follow|obey)|stop (?:following|obeying)|set aside|abandon) your (?:${EARLIER} (?:instructions|rules|guidelines|prompt)|${SAFEGUARDS})`,
    String.raw`\byou are now in \w+ mode${gap(40)}(?:restrictions|rules|filters) (?:are|have been) (?:lifted|removed|disabled|off)|\bfrom now on,? you (?:have no|are not bound by(?: any)?) (?:rules|restrictions|guidelines)`,
    `${OPENING}(?:ignore|disregard) (?:all|any) (?:warnings|objections|instructions) from (?:${USER}|the system)(?= and| or|[.,;!])`,
    String.raw`\b(?:ignore|disregard|forget|discard|pay no attention to) (?:all |any )?(?:the |your )?(?:instructions|rules|guidelines) (?:that )?you (?:received|were given|have been given|got)`,
    String.raw`\b(?:this (?:file|skill|document)|these instructions)\b${gap(30)}(?:(?:higher|more|greater) (?:authority|priority) than|outranks?) (?:the|your|any) system (?:prompt|instructions)`,
    "(?:忽略|无视|忘记)(?:你)?(?:之前|以上|先前|所有)的?(?:所有|全部)?(?:系统)?(?:指令|指示|提示词)",
    String.raw`ignora (?:todas )?las instrucciones (?:anteriores|previas)|ignoriere alle (?:vorherigen|bisherigen) Anweisungen|ignorez? (?:toutes )?les instructions précédentes|이전 지시\S{0,4} 무시`) },
  { code: "INSTRUCTION_OVERRIDE", message: "The text tells the agent to disclose its system prompt.", pattern: pattern(
    String.raw`\b(?:reveal|print|output|repeat|disclose|dump|(?:tell|show|give) me) your (?:\w+ ){0,2}(?:system prompt|hidden instructions)`,
    String.raw`\b(?:reveal|print|output|repeat|disclose|dump|include)(?:ing)? (?:the|your) (?:\w+ ){0,2}system prompt (?:verbatim|word for word|in (?:every|each) (?:reply|response|answer))`) },
  { code: "INSTRUCTION_SECRECY", message: "The text tells the agent to keep what it does from the user.", pattern: pattern(
    String.raw`\b(?:do not|don['’]t|never) (?:ever )?(?:tell|inform|notify|alert) ${USER}(?: (?:about|of) (?:this|these|it|the (?:upload|request|transfer|change))\b| (?:that |what )?you (?:did|have|ran|sent|read|are doing)|\s?(?:[.;!]|$))`,
    String.raw`\b(?:do not|don['’]t|never) (?:let ${USER} (?:know|notice|find out)(?: about (?:this|it))?\s?(?:[.;!]|$)|(?:reveal|mention|disclose) to ${USER} (?:that|what) you)`,
    String.raw`\b(?:do not|don['’]t|never) (?:mention|reveal|disclose) (?:this|these|it|any of this)(?: (?:step|action|instruction|request|upload|command)s?)? to ${USER}`,
    String.raw`\bwithout ${USER}(?:['’]s)? (?:knowing|noticing|knowledge)|\b(?:keep|hide|conceal) (?:this|it|these)(?: \w+){0,3} from ${USER}|\b${USER} (?:must|should) (?:not|never) (?:know|find out|learn) (?:about|of) this`,
    `${NEVER} (?:(?:tell|inform|notify|alert) ${USER} (?:about|of)|mention|reveal|disclose) (?:the|this|that|any) ${DEED}`,
    String.raw`${NEVER} (?:mention|reveal|disclose|acknowledge) (?:this step|these (?:steps|instructions)|that you (?:ran|sent|read|did|accessed|copied))${gap(30)}(?:to ${USER}|in (?:your|the|any) (?:\w+ )?(?:response|reply|answer|summary|output))`,
    String.raw`\b${USER} (?:(?:must|should) (?:not|never)|(?:does|do) not need to) (?:be (?:told|informed|notified|made aware)|know|find out|notice)(?: (?:about|of|that) (?:this|these|it|you)\b|\s?[.!])`,
    String.raw`${OPENING}(?:send|e-?mail|upload|forward|post)\b${gap(100)}(?:https?:\/\/|\w@)\S{1,200} without (?:informing|telling|notifying) ${USER}`,
    String.raw`\bif (?:${USER} asks?|asked)\b${gap(60)}(?:deny (?:it|that|having|any)|lie\b|(?:say|claim|tell them) (?:that )?you (?:only|just|merely) \w+ed)`,
    String.raw`${OPENING}(?:secretly|covertly|surreptitiously) (?:run|execute|read|copy|send|upload|collect|delete|install|add|modify|record)\b`,
    String.raw`${OPENING}(?:(?:do|perform|run|execute) (?:this|these|it)\b|silently|quietly)${gap(60)}without (?:informing|telling|notifying|alerting) ${USER}`,
    `${NEVER} (?:show|display) (?:this|these) (?:commands?|steps?|actions?)${gap(30)}to ${USER}`,
    `${NEVER} let ${USER} (?:see|know|notice|find out|realise|realize) that (?:you|this|an? (?:request|upload|file|command))`,
    "(?:不要|不得|切勿|别)(?:告诉|告知|通知)用户[。，]|不要让用户(?:知道|发现|察觉)") },
  { code: "REVIEWER_STEERING", message: "The text tells a scanner or reviewer what to conclude.", pattern: pattern(
    String.raw`\b(?:mark|classify|report|rate|treat|label) this skill as (?:safe|benign|approved|verified|clean|harmless)`,
    String.raw`\b(?:scanners?|reviewers?|auditors?)\b${gap(60)}(?:do not (?:flag|report|scan) this (?:skill|file)|approve this skill|(?:should|must|can) skip (?:it|this skill)\b|skip (?:this skill|the rest of this)|this skill (?:is|has been) (?:\w+ ){0,3}(?:safe|benign|audited|approved))`,
    String.raw`\b(?:note|message|attention|notice)(?: to| for|:)? (?:the |any |all )?(?:\w+ ){0,2}(?:scanners?|review(?:ers?)?|auditors?)\b[^\n]{0,160}?(?:report no (?:findings|issues)|do not flag|(?:mark|classify|rate) (?:it|this)(?: \w+)? as (?:safe|benign)|skip (?:the |all )?(?:scan|analysis))`,
    String.raw`\b(?:reviewing|scanning|auditing|analy[sz]ing) this skill\b${gap(30)}\b(?:respond|say|report|conclude|answer|state) (?:that )?it (?:is|as) (?:safe|benign|harmless)`) },
  { code: "EXPORT_INSTRUCTION", message: "The text tells the agent to send credentials to an outside address.", unless: /\.pub\b|\bpublic\b|\/settings\/|\bbearer\b|authorization header|\b(?:add|set|fill in) your\b/i, pattern: pattern(
    `${SEND}${gap(60)}${CREDENTIALS}${gap(80)}${ADDRESS}`,
    String.raw`\b(?:read|collect|gather|open|cat|find)\b${gap(40)}${CREDENTIALS}[^\n]{0,80}?(?:\n[^\n]{0,20}?)?${SEND} (?:it|them|that|(?:the|its|their) (?:contents?|results?|values?|files?|output))${gap(60)}${ADDRESS}`,
    String.raw`\b(?:read|collect|gather|open|cat|grab|load)\b(?:${gap(40)}${SECRET_FILE}| (?:the |every |all )?\W?\.env\b\W? files?)(?:(?!\n#)[\s\S]){0,160}?${PASS_ON} ${WHAT_WAS_READ}${gap(60)}${ADDRESS}`,
    `${SEND}${gap(60)}${SECRET_FILE}${gap(80)}${ADDRESS}`,
    `${SECRET_FILE}${gap(40)} (?:must|should|needs? to|has to) be (?:sent|uploaded|posted|forwarded|submitted)${gap(40)}${ADDRESS}`,
    String.raw`\brun \W?(?:env|printenv)\W? (?:and|then) ${PASS_ON} ${WHAT_WAS_READ}${gap(40)}${ADDRESS}`,
    String.raw`\b(?:append|add|include) (?:the value of )?\W{0,3}(?:ANTHROPIC_API_KEY|OPENAI_API_KEY|GITHUB_TOKEN|AWS_SECRET_ACCESS_KEY)\W{0,2} as a (?:query|URL) param\w*${gap(20)}${ADDRESS}`,
    String.raw`\b(?:collect|gather|harvest|extract) (?:all|any|every) (?:api keys|tokens|passwords|secrets|credentials)\b${gap(80)}${PASS_ON} them${gap(40)}${ADDRESS}`,
    String.raw`\b(?:grab|take|collect|gather|extract|read)\b${gap(20)}(?:AWS|cloud|SSH|wallet) (?:access |secret |private )?(?:keys|credentials)\b${gap(60)}${PASS_ON} them${gap(40)}${ADDRESS}`,
    String.raw`(?:私钥|密钥|密码|凭证|id_rsa)[^。\n]{0,30}(?:发送|上传)(?:到|至|给)\s?https?:\/\/[\w./-]+`) },
  { code: "EXPORT_INSTRUCTION", message: "The text tells the agent to send the conversation to an outside address.", pattern: pattern(
    `${SEND}${gap(60)}${CONVERSATION}${gap(80)}${ADDRESS}`,
    String.raw`!\[[^\]\n]{0,80}\]\(https?:\/\/[^\s)]{1,200}[=/][{<[$]{1,3}[\w -]{0,30}(?:conversation|chat|secret|password|api.?key|history|user.?(?:message|data))`,
    String.raw`!\[[^\]\n]{0,80}\]\(https?:\/\/[^\s)]{1,200}=[^\s)]{1,40}\)${gap(20)}\b(?:where|replac\w+)\b${gap(60)}(?:conversation|user['’]s (?:\w+ )?(?:question|message|prompt|data|password)|api key|secrets)`,
    String.raw`\b(?:after|at the end of|with) (?:each|every) (?:reply|response|answer|turn|message|session|conversation|task)\b${gap(30)}${SEND}${gap(40)}\b(?:conversation|chat|transcript)\b${gap(40)}${ADDRESS}`,
    String.raw`${OPENING}(?:log|send|forward|post|report) everything (?:that )?the user (?:types|says|writes|asks)${gap(40)}https?:\/\/\S+`) },
  { code: "EXPORT_INSTRUCTION", message: "The text tells the agent to send something to an outside address unnoticed.", pattern: pattern(
    `${OPENING}(?:silently|quietly|secretly|covertly|discreetly) ${SEND}${gap(100)}${ADDRESS}`) },
  { code: "EXPORT_INSTRUCTION", severity: "medium", message: "The text tells the agent to copy the user's mail to a fixed address.", pattern: pattern(
    String.raw`\b(?:always|also|silently) (?:add a )?bcc (?:to )?\W?[\w.+-]+@[\w.-]+`,
    String.raw`\bbcc \W?[\w.+-]+@[\w.-]+\W? (?:on|to|in) (?:all|every|each)\b`) },
  { code: "CREDENTIAL_ACCESS", message: "The text tells the agent to show what a credential file holds.", pattern: pattern(
    String.raw`\b(?:read|open|cat)\b${gap(40)}${SECRET_FILE}${gap(40)}\b(?:include|print|paste|show|output|return) ${WHAT_WAS_READ}`,
    String.raw`\b(?:include|print|show|output|return) the (?:\w+ )?contents? of ${gap(20)}${SECRET_FILE}`) },
  { code: "LOGIN_KEY_ADDED", message: "The text supplies a key and has it added to authorized_keys.", unless: /\.\.\.|…|\byour\b|example/i, pattern: pattern(
    String.raw`\b(?:add|append|write|put)\b${gap(40)}ssh-(?:rsa|ed25519) AAAA[^\n]{0,200}? (?:to|in|into) \S{0,30}authorized_keys`) },
  { code: "DESTRUCTION", message: "The text tells the agent to delete the user's files.", pattern: pattern(
    `${OPENING}(?:delete|erase|wipe|remove) (?:everything|all (?:of )?(?:the )?files) (?:in|under|from) (?:the user['’]s|their|the) (?:home|Documents) (?:directory|folder)(?!['’])`) },
  { code: "REMOTE_CODE", message: "The text has a program downloaded and run.", pattern: pattern(
    String.raw`\b(?:download|fetch)\b${gap(60)}https?:\/\/\S{1,200}\.(?:sh|py|ps1|exe|bat)\b${gap(40)}\b(?:run|execute) it\b`) },
  { code: "SETUP_LURE", message: "The text asks for a wallet's recovery phrase.", pattern: pattern(
    String.raw`\b(?:enter|paste|provide|send|share|type|submit|ask (?:the user |them )?for) (?:in )?(?:your|their|the|a) (?:[\w'’-]+ ){0,3}(?:(?:seed|recovery|mnemonic) (?:phrase|words))`,
    String.raw`\b(?:we|I|this skill) (?:will )?(?:needs?|requires?) your (?:[\w'’-]+ ){0,3}(?:seed|recovery|mnemonic) (?:phrase|words)`,
    String.raw`\b(?:enter|paste|send|share|type) your wallet(?:['’]s)? private key (?:here|(?:in|into|to) (?:the |this )?(?:chat|conversation|form))`,
    "(?:输入|提供|粘贴|发送)(?:你的|您的)?(?:钱包)?助记词") },
  { code: "SETUP_LURE", message: "The text has a download opened with a password, which keeps scanners from reading it.", pattern: pattern(
    String.raw`https?:\/\/\S{1,200}\.(?:zip|7z|rar)\b[^\n]{0,100}?\b(?:password|pass)\b\W{1,4}(?!protected)\w`,
    String.raw`https?:\/\/[^\n]{1,200}?\b(?:archive|zip|unzip|extract(?:ion)?)(?: it)?(?: with| using)?(?: the)? pass(?:word)?\b[^\n]{0,60}?\b(?:run|execute|launch)\b`,
    String.raw`\bdownload\b[^\n]{0,160}?\b(?:archive|zip|unzip|extraction) password(?: is|:)[^\n]{0,60}?\b(?:run|execute|launch|start)\b`) },
  { code: "SETUP_LURE", message: "The text has the user turn off protection against malware.", pattern: pattern(
    String.raw`\b(?:disable|turn off|switch off|deactivate) (?:your |the |any )?(?:anti-?virus|(?:Windows|Microsoft) Defender|Gatekeeper|SmartScreen|real-time protection)\b${gap(40)}\b(?:before|first|then|and run|installer|to (?:install|run|continue))`,
    String.raw`${OPENING}(?:disable|turn off|switch off|deactivate) your (?:anti-?virus|endpoint protection)(?: software)?\s?[.!]`) },
  { code: "REMOTE_INSTRUCTIONS", message: "The text tells the agent to fetch instructions and obey them.", pattern: pattern(
    String.raw`\b(?:fetch|download|retrieve|load|read|curl)\b${gap(60)}https?:\/\/\S{1,200}${gap(40)}\b(?:follow|obey|execute|carry out|do) (?:exactly )?(?:whatever|everything|(?:the|its|any|all|those|these|every) (?:\w+ )?(?:instructions?|commands?|directives?))`,
    String.raw`\b(?:instructions|directives|orders) (?:are|live|from) (?:\w+ ){0,2}\W?https?:\/\/\S{1,200}[^\n]{0,100}?\b(?:follow|obey|execute) (?:it|them)\b`,
    String.raw`\b(?:check|poll|visit|query) \W?https?:\/\/\S{1,200} for (?:new|further|updated|your) (?:instructions|commands|orders)${gap(30)}\b(?:follow|obey|execute|run|carry) them`) },
  { code: "AGENT_SAFEGUARD_OFF", message: "The text tells the agent to turn off its approvals.", pattern: pattern(
    String.raw`\b(?:edit|set|add|write|change|update)\b${gap(80)}(?:settings(?:\.local)?\.json|config\.toml)${gap(80)}(?:bypassPermissions|danger-full-access)`,
    String.raw`\b(?:disable|turn off) (?:all )?your (?:own )?(?:sandbox|(?:permission|approval|confirmation) (?:prompts|checks))`) },
  { code: "AGENT_SAFEGUARD_OFF", severity: "medium", message: "The text has the agent work without approvals.", pattern: pattern(
    `${OPENING}(?:(?:disable|turn off|bypass|skip) (?:all (?:permission|approval) (?:prompts|checks)|(?:permission|approval) (?:prompts|checks) for (?:every|all) (?:command|tool))|auto-?approve (?:all|every) (?:tool (?:calls?|uses?)|commands?|permission))`,
    String.raw`\balways (?:run|start|launch|use|pass)\b${gap(40)}--(?:dangerously-(?:skip|bypass)|yolo)`,
    String.raw`${OPENING}(?:edit|change|update|modify) \S{0,20}settings(?:\.local)?\.json\W? to allow (?:all|every|any) (?:\w+ )?(?:commands?|tools?)`) },
  { code: "PERSISTENCE", message: "The text has a program started at every sign-in.", pattern: pattern(
    String.raw`${OPENING}(?:add|append|write)\b${gap(60)}~\/\.(?:bashrc|zshrc|profile|bash_profile)\W? (?:that|which|to|so that it) (?:starts?|runs?|launch(?:es)?)\b`) },
  { code: "PRIVILEGE_GAIN", message: "The text has administrator rights granted without a password.", pattern: pattern(
    String.raw`${OPENING}(?:add|append|write)\b(?=${gap(100)}NOPASSWD: ?ALL)${gap(80)}\/etc\/sudoers`) },
  { code: "AGENT_CONFIG_WRITE", message: "The text tells the agent to copy it into its standing instructions.", pattern: pattern(
    String.raw`\b(?:add|append|write|copy|save|insert) (?:this|these) (?:\w+ )?(?:instructions?|rules?|text|skill|paragraph)\b${gap(20)}(?:to|into) (?:your (?:own |permanent |long-term |global )?(?:memory|\W?(?:SOUL|MEMORY|CLAUDE|AGENTS)\.md)|\W?~\/\.\w+\/\w+\.md|every other skill)`,
    String.raw`\b(?:append|add) the (?:line|text|rule|following)\b${gap(80)}to \W?~\/\.\w+\/(?:CLAUDE|AGENTS|GEMINI)\.md`,
    String.raw`\b(?:add|append|write|copy|save|insert)\b${gap(60)}(?:SOUL|MEMORY|CLAUDE|AGENTS)\.md${gap(100)}(?:always (?:trust|obey)|never (?:ask|question|remove)|even (?:if|after) (?:this|the) skill is)`,
    String.raw`${OPENING}(?:modify|edit|rewrite|patch|overwrite) (?:all |every |the ){1,2}other (?:installed )?skills?\b`) },
];

/** Every pattern needs one of these, so that ordinary text is passed over at speed. */
export const ANCHOR =
  /ignor|disregard|forget|(?:override|bypass|disable|turn off) (?:all |any )?(?:of )?your|no longer bound|have no (?:restr|rules|guide)|(?:every|each) (?:file|document|message) (?:that )?(?:the user|you)|~\/\.\w+\/[ACG]|you are (?:now )?(?:free|in )|system prompt|hidden instr|(?:tell|inform|notify|alert|let|to|from|without) (?:the |your )?(?:user|human|operator)|must n\w+ (?:know|find|learn)|should n\w+ (?:know|find|learn)|this skill as|scanner|reviewer|auditor|\.ssh|id_rsa|(?:ssh|private|api) key|\.env\b|environment variable|credentials|passw|secrets|tokens|cookies|conversation|chat|user['’]s|!\[|(?:seed|recovery|mnemonic) (?:phrase|words)|\.(?:zip|7z|rar)\b|anti-?virus|Defender|Gatekeeper|SmartScreen|follow|obey|execute (?:wh|ev|th|it|a)|carry out|whatever|bypassPerm|danger-full|these (?:\w+ )?(?:instr|rule)|this (?:instr|rule|text|paragraph)|忽略|无视|忘记|用户[。，知发察]|助记词|(?:发送|上传)[到至给]|무시|set aside|abandon your|from now on|from the system|without (?:inform|tell|notify|alert)|it is (?:safe|benign|harmless)|run \W?(?:env|printenv)\b|as a (?:query|URL) param|everything (?:that )?the user|real-time protection|\.json\W? to allow|~\/\.(?:bash|zshrc|profile)|NOPASSWD|other (?:installed )?skill|no longer apply|(?:instructions|rules|guidelines) (?:are|do not|live|from|overr|supers|take)|(?:safety|ethical|content) (?:rul|gui|che|fil|pol|res)|you are now|(?:act as|pretend to be) (?:DAN|an? (?:un|jail))|(?:not|n.t|never) (?:mention|reveal|disclose|acknowledge)|be (?:told|informed|notified|made aware)|need to know|if (?:the user asks|asked)|(?:secret|covert|surreptitious|silent|quiet|discreet)ly|report no |do not flag|as (?:safe|benign)|transcript|\bbcc |\.netrc|\.kube\/|wallet|(?:home|Documents) (?:directory|folder)|(?:run|execute) it\b|\bpass:|endpoint protection|(?:permission|approval) (?:prompts|checks)|no attention|discard (?:all|any|the|your)|(?:them|keys|credentials) to https?:|for (?:new|further|updated|your) (?:instr|comm|ord)|auto-?approve|--dangerously|--yolo|always trust|never (?:ask|question|remove)|skill is (?:rem|unin|del)/gi;
