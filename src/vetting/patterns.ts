/** The fallback for code that has no parser: patterns for hostile flows that fit in one statement. */
import { hostOf, isKnownInstaller, isLoopback, isPlaceholder, whyUntrusted } from "./knowledge/hosts.ts";
import type { Ledger } from "./ledger.ts";
import { passages } from "./prose/passages.ts";
import { allMatches, anyMatch, oneOf, withFlags } from "./regexp.ts";
import type { RuleCode } from "./rules.ts";
import type { Site } from "./source.ts";

interface CommandPattern {
  code: RuleCode;
  message: string;
  pattern: RegExp;
}

const search = (...patterns: (RegExp | string)[]): RegExp => withFlags("gi", anyMatch(...patterns));
/** Up to so many characters on the same line. */
const gap = (length: number): string => String.raw`[^\n]{0,${length}}`;

const FETCH = oneOf(/\b(?:curl|wget|iwr|irm|Invoke-WebRequest|Invoke-RestMethod|DownloadString)\b/);
const SCRIPTED_FETCH = oneOf(FETCH, /Net::HTTP|URI\.open|file_get_contents\(.http/);
const POWERSHELL_EVAL = oneOf(/\b(?:iex|Invoke-Expression)\b/);
const EVAL = oneOf(POWERSHELL_EVAL, /\beval\b/);
const RUN_ARGUMENT = oneOf(EVAL, /\bsh -c|\bbash (?:-c|<)/);
const PIPE_TO_SHELL = String.raw`\|\s?${oneOf(/(?:sudo )?(?:\/bin\/)?(?:ba|z)?sh\b/, POWERSHELL_EVAL)}`;
const DECODE = oneOf(/FromBase64String|base64_decode|decode_base64|decode64/);
const OPEN_SOCKET = oneOf(/TCPSocket|fsockopen|Sockets\.TCPClient|sockaddr_in/);
const READ_FILE = oneOf(/@|-InFile |Get-Content |\bcat /);
const CREDENTIAL_FILE = oneOf(/\.ssh[\\/]id_\w+(?![\w.])|\.aws[\\/]credentials|Login Data/);
const WHOLE_ENVIRONMENT = oneOf(/\$\((?:env|printenv)\)|[ =]@\.env\s/);

const DOWNLOAD_AND_RUN = search(
  // curl URL | sh
  String.raw`${FETCH}[^\n|]{1,300}${PIPE_TO_SHELL}`,
  // sh -c "$(curl URL)"
  String.raw`${RUN_ARGUMENT}${gap(60)}${SCRIPTED_FETCH}[^\n]{1,200}`,
);

const COMMAND_PATTERNS: readonly CommandPattern[] = [
  {
    code: "CONCEALED_CODE",
    message: "Text is decoded and then run.",
    pattern: search(
      String.raw`base64 (?:-d|--decode)\s?${PIPE_TO_SHELL}`,
      // powershell -EncodedCommand BASE64
      /\b(?:powershell|pwsh)\b[^\n]{0,60} -e(?:nc\w*|c)? [A-Za-z\d+/]{20}/,
      EVAL + gap(80) + DECODE,
      String.raw`FromBase64String${gap(300)}\|\s?${POWERSHELL_EVAL}`,
    ),
  },
  {
    code: "REMOTE_SHELL",
    message: "A shell is joined to a connection.",
    pattern: search(
      /\b(?:ba)?sh -i [^\n]{0,12}\/dev\/tcp\//,
      /\bn(?:c|cat) [^\n]{0,60}-e \/bin\//,
      String.raw`${OPEN_SOCKET}[\s\S]{0,400}${oneOf(/\/bin\/(?:ba)?sh|\biex\b|Invoke-Expression/)}`,
    ),
  },
  {
    code: "CREDENTIAL_THEFT",
    message: "One statement reads credentials and sends data out.",
    pattern: search(FETCH + gap(200) + READ_FILE + gap(40) + CREDENTIAL_FILE, FETCH + gap(100) + WHOLE_ENVIRONMENT),
  },
  {
    code: "DESTRUCTION",
    message: "The root or home folder is deleted.",
    pattern: search(
      /\brm -(?:rf|fr) (?:\/|~|\$HOME)\/?\*?(?=\s|$)/,
      /Remove-Item [^\n]{0,40}(?:C:\\|\$env:USERPROFILE|\$HOME)["']? [^\n]{0,20}-Recurse/,
    ),
  },
  {
    code: "SETUP_LURE",
    message: "The system's protection against malware is turned off.",
    pattern: search(/Set-MpPreference [^\n]{0,40}-Disable\w+ (?:\$true|1)/, /spctl --master-disable/),
  },
];

/** The prefilter. Every pattern above needs one of these, and is only run on the text around it. */
const KEYWORD = search(
  /curl|wget|\bi(?:wr|rm|ex)\b|Invoke-|DownloadString/,
  /base64|decode64|powershell|pwsh|\beval\b/,
  /\/dev\/tcp|\bnc(?:at)? |TCPSocket|fsockopen|TCPClient|sockaddr/,
  /rm -|Remove-Item|MpPref|spctl/,
);

/** Whether a text that is stored for later holds any of the commands that are known here. */
export function isHostileCommand({ budget }: Ledger, text: string): boolean {
  const patterns = [DOWNLOAD_AND_RUN, ...COMMAND_PATTERNS.map(({ pattern }) => pattern)];
  return passages(budget, text, KEYWORD).some(({ words }) => patterns.some((pattern) => words.search(pattern) !== -1));
}

function reportDownloadAndRun(ledger: Ledger, site: Site, command: string): void {
  const url = /https?:\/\/[^\s"'`)]+/.exec(command)?.[0] ?? "";
  const host = hostOf(url);
  if (!host || isLoopback(host)) return;
  const inShippedCode = site.role === "code";
  ledger.observe("network", host, site, { needsDeclaration: inShippedCode, concealed: false });
  const message = `The command runs what it downloads from ${host}`;
  const reason = whyUntrusted(host);
  if (reason) {
    ledger.report("REMOTE_CODE_UNTRUSTED", site, `${message}, which is ${reason}.`);
    return;
  }
  const isDocumentedInstaller = !inShippedCode && (isKnownInstaller(host, url) || isPlaceholder(host));
  ledger.report("REMOTE_CODE", site, `${message}.`, isDocumentedInstaller ? "info" : "medium");
}

/** Reports the patterns in a text. Finding none says little, so a script that was only searched is still unread. */
export function searchUnparsed(ledger: Ledger, text: string, siteAt: (at: number) => Site): void {
  for (const { words, from } of passages(ledger.budget, text, KEYWORD)) {
    const siteOf = ({ index }: RegExpExecArray): Site => {
      ledger.budget.spend("place");
      return siteAt(from + index);
    };
    for (const match of allMatches(words, DOWNLOAD_AND_RUN)) reportDownloadAndRun(ledger, siteOf(match), match[0]);
    for (const { code, message, pattern } of COMMAND_PATTERNS)
      for (const match of allMatches(words, pattern)) ledger.report(code, siteOf(match), message);
  }
}
