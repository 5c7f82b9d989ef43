// Our scanner and a peer behind one interface, so that both are scored in the same way on the same files.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { createSandbox, installPythonTool } from "../../scripts/third-party.ts";
import { loadScanner } from "../../src/server/scanner.ts";
import type { Skill } from "../../src/skill/types.ts";
import type { Verdict } from "../../src/vetting/types.ts";

export interface Judgement {
  verdict: Verdict;
  /** The rules that bore on the verdict. */
  codes: string[];
}

/** Gives a judgement for each skill, in order. It is undefined where the scanner gave none. */
export type Judge = (skills: Iterable<Skill>) => Promise<(Judgement | undefined)[]>;

interface PeerResult {
  skill_path: string;
  max_severity: string;
  findings: { rule_id: string; severity: string }[];
}

/** Cisco's own advice is to block at high severity and to review at medium. */
const PEER_VERDICTS: Record<string, Verdict> = { CRITICAL: "flagged", HIGH: "flagged", MEDIUM: "caution" };
const PEER_TIMEOUT_MS = 3 * 60 * 60_000;

export const skillyard: Judge = async (skills) => {
  const scanner = await loadScanner();
  return Array.from(skills, (skill) => {
    const { verdict, findings } = scanner.scan(skill);
    const codes = findings.filter(({ severity }) => severity !== "info").map(({ code }) => code);
    return { verdict, codes: [...new Set(codes)] };
  });
};

function writeSkill(folder: string, skill: Skill): void {
  for (const { path, read } of skill.files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), read());
  }
}

function peerJudgement({ max_severity, findings }: PeerResult): Judgement {
  const codes = findings.filter(({ severity }) => severity in PEER_VERDICTS).map(({ rule_id }) => rule_id);
  return { verdict: PEER_VERDICTS[max_severity] ?? "approved", codes: [...new Set(codes)] };
}

/** Cisco's skill scanner with its default rules and its data-flow analysis. No model or online service is on. */
export const cisco: Judge = async (skills) => {
  const executable = installPythonTool("skill-scanner");
  const sandbox = await createSandbox();
  try {
    let count = 0;
    for (const skill of skills) writeSkill(join(sandbox.home, "skills", String(count++)), skill);
    const words = ["scan-all", "skills", "--lenient", "--use-behavioral", "--format", "json", "--output", "out.json"];
    const { code, stderr } = await sandbox.run(executable, words, { timeoutMs: PEER_TIMEOUT_MS });
    if (code !== 0) throw new Error(`skill-scanner failed:\n${stderr}`);
    const { results }: { results: PeerResult[] } = JSON.parse(readFileSync(join(sandbox.home, "out.json"), "utf8"));
    const byNumber = new Map(results.map((result) => [Number(basename(result.skill_path)), peerJudgement(result)]));
    return Array.from({ length: count }, (_, number) => byNumber.get(number));
  } finally {
    await sandbox.remove();
  }
};
