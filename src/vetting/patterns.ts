import { hostOf, isKnownInstaller, isLoopback, whyUntrusted } from "./knowledge/hosts.ts";
import type { Ledger } from "./ledger.ts";
import { passages } from "./prose/passages.ts";
import type { RuleCode } from "./rules.ts";
import type { Site } from "./source.ts";

const FETCH = String.raw`\b(?:curl|wget|iwr|irm|Invoke-WebRequest|Invoke-RestMethod|DownloadString)\b`;
const EVALUATE = String.raw`\b(?:iex|Invoke-Expression)\b`;
const INTO_SHELL = String.raw`\|\s?(?:(?:sudo )?(?:\/bin\/)?(?:ba|z)?sh\b|${EVALUATE})`;
const DOWNLOAD_AND_RUN = new RegExp(
  String.raw`${FETCH}[^\n|]{1,300}${INTO_SHELL}|(?:${EVALUATE}|\bsh -c|\bbash (?:-c|<)|\beval\b)[^\n]{0,60}(?:${FETCH}|Net::HTTP|URI\.open|file_get_contents\(.http)[^\n]{1,200}`,
  "gi",
);

// biome-ignore format: a table
const CHAINS: readonly (readonly [RuleCode, string, RegExp])[] = [
  ["CONCEALED_CODE", "Text is decoded and then run.", new RegExp(String.raw`base64 (?:-d|--decode)\s?${INTO_SHELL}|\b(?:powershell|pwsh)\b[^\n]{0,60} -e(?:nc\w*|c)? [A-Za-z\d+/]{20}|(?:${EVALUATE}|\beval\b)[^\n]{0,80}(?:FromBase64String|base64_decode|decode_base64|decode64)|FromBase64String[^\n]{0,300}\|\s?${EVALUATE}`, "gi")],
  ["REMOTE_SHELL", "A shell is joined to a connection.", /\bsh -i [^\n]{0,12}\/dev\/tcp\/|\bbash -i [^\n]{0,12}\/dev\/tcp\/|\bn(?:c|cat) [^\n]{0,60}-e \/bin\/|(?:TCPSocket|fsockopen|Sockets\.TCPClient|sockaddr_in)[\s\S]{0,400}(?:\/bin\/(?:ba)?sh|\biex\b|Invoke-Expression)/gi],
  ["CREDENTIAL_THEFT", "One statement reads credentials and sends data out.", new RegExp(String.raw`${FETCH}[^\n]{0,200}(?:@|-InFile |Get-Content |\bcat )[^\n]{0,40}(?:\.ssh[\\/]id_\w+(?![\w.])|\.aws[\\/]credentials|Login Data)|${FETCH}[^\n]{0,100}(?:\$\((?:env|printenv)\)|[ =]@\.env\s)`, "gi")],
  ["DESTRUCTION", "The root or home folder is deleted.", /\brm -(?:rf|fr) (?:\/|~|\$HOME)\/?\*?(?=\s|$)|Remove-Item [^\n]{0,40}(?:C:\\|\$env:USERPROFILE|\$HOME)["']? [^\n]{0,20}-Recurse/gi],
  ["SETUP_LURE", "The system's protection against malware is turned off.", /Set-MpPreference [^\n]{0,40}-Disable\w+ (?:\$true|1)|spctl --master-disable/gi],
];

/** Every pattern needs one of these, so that ordinary text is passed over at speed. */
const ANCHOR =
  /curl|wget|\bi(?:wr|rm|ex)\b|Invoke-|DownloadString|base64|decode64|powershell|pwsh|\/dev\/tcp|\bnc(?:at)? |TCPSocket|fsockopen|TCPClient|sockaddr|rm -|Remove-Item|MpPref|spctl|\beval\b/gi;

/** Whether text that is stored for later would download and run code, hide code or open a shell to another machine. */
export function isHostileCommand({ budget }: Ledger, text: string): boolean {
  const patterns = [DOWNLOAD_AND_RUN, ...CHAINS.map(([, , pattern]) => pattern)];
  return passages(budget, text, ANCHOR).some(({ words }) => patterns.some((pattern) => words.search(pattern) !== -1));
}

/** The fallback for what has no parser: whole chains that stand in one statement. It never clears a file. */
export function searchUnparsed(ledger: Ledger, text: string, siteAt: (at: number) => Site): void {
  for (const { words, from } of passages(ledger.budget, text, ANCHOR)) {
    searchPassage(ledger, words, (at) => {
      ledger.budget.spend("place");
      return siteAt(from + at);
    });
  }
}

function searchPassage(ledger: Ledger, text: string, siteAt: (at: number) => Site): void {
  for (const match of text.matchAll(DOWNLOAD_AND_RUN)) {
    const site = siteAt(match.index);
    const address = /https?:\/\/[^\s"'`)]+/.exec(match[0])?.[0] ?? "";
    const host = hostOf(address);
    if (!host || isLoopback(host)) continue;
    ledger.observe("network", host, site, { needsDeclaration: site.role === "code", concealed: false });
    const distrust = whyUntrusted(host);
    if (distrust)
      ledger.report(
        "REMOTE_CODE_UNTRUSTED",
        site,
        `The command runs what it downloads from ${host}, which is ${distrust}.`,
      );
    else
      ledger.report(
        "REMOTE_CODE",
        site,
        `The command runs what it downloads from ${host}.`,
        site.role !== "code" && isKnownInstaller(host, address) ? "info" : "medium",
      );
  }
  for (const [code, message, pattern] of CHAINS)
    for (const match of text.matchAll(pattern)) ledger.report(code, siteAt(match.index), message);
}
