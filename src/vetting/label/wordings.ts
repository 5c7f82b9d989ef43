/** Wordings by which instructions have the agent use its own tools. A match only ever adds to the label. */
import { anyMatch, oneOf, withFlags } from "../regexp.ts";
import { FILES, NETWORK, PROGRAMS } from "./effects.ts";
import type { Effects } from "./types.ts";

interface Wording {
  effects: Effects;
  pattern: RegExp;
}

export interface ProseMatch {
  effects: Effects;
  at: number;
  words: string;
}

/** A verb, and its object within so many words. */
const verbThen = (verbs: RegExp, objects: RegExp | string, words = 4): string =>
  String.raw`\b${oneOf(verbs)}(?:s|es|ing)?\b\**(?: [^\s.]{1,40}){0,${words}}? [*\x60"]{0,3}${oneOf(objects)}`;
const wording = (effects: Effects, ...patterns: (RegExp | string)[]): Wording => ({
  effects,
  pattern: withFlags("gi", anyMatch(...patterns)),
});

const FILE_VERB =
  /read|writ(?:e|ten)?|saved?|saving|creat(?:e|ed)?|edit|updat(?:e|ed)?|modify|delete|remove|rename|move|copy|append|open|load|scan|search|explore|inspect|examine|review|analy[sz]e|audit|check|generated?|output|export|stored?|list|import|wire|patch|find|add|place|parse|convert/;
const FILE_NOUN = oneOf(
  /(?:files?|folders?|director(?:y|ies)|codebases?|repo(?:s|sitory|sitories)?|workspace|disk|README|PDFs?)\b/,
  /[\w./~<>{}[\]-]{0,80}\.(?:md|json|ya?ml|toml|txt|csv|html|pdf|docx|xlsx|pptx|png|svg|log|py|tsx?)\b/,
  /[.~]?[\w-]{1,40}\/[\w./-]{0,60}\x60/,
);
const CODE_VERB =
  /writ(?:e)?|implement|refactor|debug|fix|review|audit|analy[sz]e|analy[sz]ing|migrat(?:e)?|scaffold|build|creat(?:e)?|generat(?:e)?|add|edit|modify|configur(?:e)?|optimi[sz](?:e)?|read/;
const CODE_NOUN =
  /(?:code|tests?|components?|functions?|modules?|bugs?|diffs?|APIs?|endpoints?|apps?|applications?|scripts?|schemas?|migrations?|projects?|contracts?|websites?|interfaces?|config(?:uration)?s?)\b/;
const SERVICE_NAME =
  /(?:Slack|Jira|Linear|Notion|GitHub|GitLab|Confluence|Discord|Telegram|Gmail|Google (?:Drive|Docs|Sheets|Calendar)|Salesforce|HubSpot|Figma|Asana|Trello|Airtable|Zendesk|Sentry|Datadog|Twitter|Reddit|YouTube|LinkedIn|Supabase|Vercel|AWS|Azure|PubMed|arXiv)\b/;

/** The sure wordings of each ability come before those that only suggest it. */
const WORDINGS: readonly Wording[] = [
  wording(
    NETWORK,
    /\bweb[ _-]?(?:search|fetch|research|scrap)\w*|\bfetch_webpage\b/,
    verbThen(/search|browse|research|look up|check/, /(?:the (?:web|internet)|online)\b/, 3),
    verbThen(/fetch|download|scrape|crawl|visit|retrieve/, /https?:|(?:URLs?|web ?(?:pages?|sites?)|pages?|docs)\b/),
    verbThen(/require|need/, /(?:network|internet|outbound)\b/, 3),
    /联网|上网|网络搜索|网页搜索|在线搜索|搜索网[页络]|抓取|爬取/,
  ),
  wording(
    { network: "unknown" },
    verbThen(/call|query|hit|poll|invoke/, /(?:APIs?|endpoints?|webhooks?)\b/, 3),
    verbThen(/send|post|publish/, /(?:e-?mails?|tweets?|comments?|notifications?|requests?)\b/, 2),
    verbThen(/open|create|submit|merge|review/, /(?:PRs?|pull requests?|merge requests?)\b/, 2),
    verbThen(/search|query|fetch|pull|post|send|sync|upload|push|deploy|connect|publish|create/, SERVICE_NAME, 3),
    verbThen(/open|navigate|read|load|given?|provide/, /(?:URLs?|browser|websites?)\b/, 3),
    verbThen(/install|clone/, /(?:dependenc(?:y|ies)|packages?|repo(?:sitory)?)\b/, 2),
    verbThen(
      /search|research|look up|consult|check|verify/,
      /(?:(?:latest|official) doc|competitor|news|literature)/,
      3,
    ),
    /\b(?:fetch|download|upload|scrape|deploy) (?:the|a|an|all|it|to|from|latest)\b|\b(?:commit and|then) push\b/,
    /\b(?:GET|POST|PUT|DELETE) https?:|\binternet\b|\bURL or\b|\bor (?:an? )?URL\b|\bnetwork access\b/,
    /下载|上传|部署|推送|调用.{0,12}(?:API|接口)|发送.{0,6}(?:邮件|消息|请求)|搜索|检索/,
  ),
  wording(
    FILES,
    verbThen(FILE_VERB, FILE_NOUN),
    verbThen(CODE_VERB, CODE_NOUN, 3),
    /\b(?:grep|glob) (?:for|the|to)\b|\b(?:the|your|this) codebase\b|\bcode review\b|\brefactor/,
    /(?:读取|写入|保存|创建|修改|编辑|生成|删除|输出|扫描|分析|审查|编写).{0,20}(?:文件|目录|代码|文档|\.md)/,
  ),
  wording({ filesystem: "unknown" }, /\b(?:files?|folders?|director(?:y|ies)|codebase|repository)\b|文件|目录|代码/),
  wording(
    PROGRAMS,
    verbThen(/(?:re-?)?run|running|execute/, /(?:tests?|scripts?|commands?|builds?|lint\w*|suite|CLI|server)\b/, 3),
    /(?:运行|执行).{0,12}(?:命令|脚本|测试)/,
  ),
  wording(
    { subprocess: "unknown" },
    /\b(?:CLI|command[- ]line|terminal|shell commands?|git|npm|docker|pytest|linters?|tests? pass\w*)\b/,
    verbThen(/commit|stage/, /(?:changes|files|work)\b/, 2),
    /命令|脚本|终端/,
  ),
  wording({ network: "unknown", subprocess: "unknown" }, /\binstall (?:the )?`[@\w][^`\n]{0,60}|安装/),
  wording({ env_vars: "unknown" }, /\benv(?:ironment)? var(?:iable)?s?\b|\bAPI[ _-]keys?\b|\s\x60?\.env\b|环境变量/),
];

/** A negation that stands just before the wording, as in "needs no network access". */
const DENIED = /(?:\b(?:no|not|never|without|don['’]t)\b(?: [\w,-]{1,20}){0,2} \W{0,3}|(?:不|无需|禁止)\S{0,2})$/i;
const DENIAL_INSIDE = /\b(?:no|without)\b/i;
const DENIAL_REACH = 50;
const MAX_MATCHES_TRIED = 40;

function firstAffirmed(text: string, pattern: RegExp, isExempt: (words: string) => boolean): RegExpExecArray | null {
  pattern.lastIndex = 0;
  for (let tried = 1, match = pattern.exec(text); match; tried++, match = pattern.exec(text)) {
    const before = text.slice(Math.max(0, match.index - DENIAL_REACH), match.index);
    const isSkipped = DENIED.test(before) || DENIAL_INSIDE.test(match[0]) || isExempt(match[0]);
    if (!isSkipped || tried === MAX_MATCHES_TRIED) return match;
  }
  return null;
}

export interface ProseOptions {
  /** Whether a wording with these effects is still worth looking for. */
  isWanted?: (effects: Effects) => boolean;
  /** Whether matched words are about something that the label leaves out, such as the skill's own files. */
  isExempt?: (words: string) => boolean;
}

/** The first match of each wording. */
export function abilitiesInProse(text: string, options: ProseOptions = {}): ProseMatch[] {
  const { isWanted = () => true, isExempt = () => false } = options;
  return WORDINGS.filter(({ effects }) => isWanted(effects)).flatMap(({ effects, pattern }) => {
    const match = firstAffirmed(text, pattern, isExempt);
    return match ? [{ effects, at: match.index, words: match[0].replace(/[*`"]/g, "").trim() }] : [];
  });
}
