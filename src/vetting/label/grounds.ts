import { ABILITIES, type Ability, byAbility } from "../abilities.ts";
import { publishable, type Site } from "../source.ts";
import type { Observation } from "../types.ts";
import { ANYTHING } from "./effects.ts";
import type { Effects, Ground } from "./types.ts";

const MAX_GROUNDS_PER_STATUS = 3;
const MAX_REASON_LENGTH = 200;
const MAX_TOOLS = 30;
const MAX_OUTSIDE_SOURCES = 3;
const MAX_NAME_LENGTH = 80;

/** Documents that are written for people. An agent reads one only when SKILL.md sends it there. */
const FOR_PEOPLE = /^(?:README|CHANGELOG|CONTRIBUTING|LICEN[CS]E|NOTICE|SECURITY|INSTALL)[\w.-]*$/i;

const TEST_FILE = /(?:^|\/)(?:test_[^/]*\.py|conftest\.py|[^/]*(?:_test\.py|\.(?:test|spec)\.[cm]?[jt]sx?))$/;

export const isTestFile = (path: string): boolean => TEST_FILE.test(path);

/** What a scan learns for the label besides hosts, paths, programs and variables. None of it bears on the verdict. */
export class Grounds {
  readonly tools = new Set<string>();
  readonly outsideInstructions: Observation[] = [];
  /** The bundled files that code other than a test imports. */
  readonly imported = new Set<string>();
  /** The programs that the frontmatter requires. */
  readonly requiredPrograms = new Set<string>();
  /** The text of SKILL.md, which tells which other files are in use. */
  instructions = "";
  readonly #certain = byAbility((): Ground[] => []);
  readonly #fromExamples = byAbility((): Ground[] => []);
  readonly #reached = new Map<string, boolean>();

  /** Whether an agent that follows SKILL.md may come to read a document. */
  reaches(file: string): boolean {
    const isReached = this.#reached.get(file) ?? (!FOR_PEOPLE.test(file) || this.instructions.includes(file));
    this.#reached.set(file, isReached);
    return isReached;
  }

  has(ability: Ability, status: Ground["status"]): boolean {
    return [...this.#certain[ability], ...this.#fromExamples[ability]].some((ground) => ground.status === status);
  }

  /** The grounds of an ability. Examples count only while the skill itself gives none. */
  of(ability: Ability, isObserved: boolean): Ground[] {
    const certain = this.#certain[ability];
    return isObserved || certain.length > 0 ? certain : this.#fromExamples[ability];
  }

  /**
   * Records why abilities are used or unknown. `reason` is a sentence for the reader of the label. What stands in an
   * example may never be run, so it makes an ability unknown at most.
   */
  add(site: Site, effects: Effects, reason: string): void {
    const { source, at, role } = site;
    const isCertain = role === "code" || role === "instruction";
    if (!isCertain && (role === "warning" || !this.reaches(source.file))) return;
    for (const ability of ABILITIES) {
      const effect = effects[ability];
      if (!effect) continue;
      const status = isCertain ? effect : "unknown";
      const grounds = (isCertain ? this.#certain : this.#fromExamples)[ability];
      const alike = grounds.filter((ground) => ground.status === status);
      if (alike.length >= MAX_GROUNDS_PER_STATUS) continue;
      const text = publishable(isCertain ? reason : `In an example: ${reason}`, MAX_REASON_LENGTH);
      if (alike.some((ground) => ground.reason === text)) continue;
      grounds.push({ status, reason: text, file: source.file, line: source.line(at) });
    }
  }

  /** Records something that could do anything, such as code that no parser read. Unread files need no call. */
  doubt(site: Site, reason: string): void {
    this.add(site, ANYTHING, reason);
  }

  /** Puts one of the agent's tools, an MCP tool or an MCP server on the label. */
  addTool(name: string): void {
    if (this.tools.size < MAX_TOOLS) this.tools.add(publishable(name, MAX_NAME_LENGTH));
  }

  /** Records that the agent is to follow what a URL, a package or a program gives it. */
  addOutsideInstructions(site: Site, origin: string): void {
    const { source, at } = site;
    const value = publishable(origin, MAX_NAME_LENGTH);
    this.doubt(site, `It takes further instructions from ${value}.`);
    const known = this.outsideInstructions;
    if (known.length >= MAX_OUTSIDE_SOURCES || known.some((earlier) => earlier.value === value)) return;
    known.push({ value, file: source.file, line: source.line(at), evidence: source.excerpt(at) });
  }
}
