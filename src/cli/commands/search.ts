import { type Command, Option } from "commander";
import { LIMITS } from "../../limits.ts";
import { fetchSkill, type SkillDetail, type SkillSummary } from "../api.ts";
import { type Client, connect, registryFlag } from "../client.ts";
import { explicitRegistry } from "../config.ts";
import { examples, wholeNumber } from "../flags.ts";
import { type Line, oneLine, report, styled, table } from "../output.ts";
import { readProject } from "../project/project.ts";
import { exactVersion, MAX_VERSIONS_SHOWN, parseRequest, resolveVersion } from "../project/resolve.ts";
import { deprecationText, verdictLabel, verdictWord, vettingLines } from "../vetting-lines.ts";

const DEFAULT_LIMIT = 20;
const MAX_OFFSET = 1_000_000;
const COLUMNS_WHEN_PIPED = 160;
const INDENT = "  ";

interface SearchFlags {
  capability?: string;
  tag?: string;
  platform?: string;
  minTrust?: string;
  limit: number;
  offset?: number;
}

/** The registry that `install` would use here. */
function connectAsInstall(command: Command): Client {
  return connect(command, explicitRegistry(registryFlag(command)) ?? readProject({}).manifest.registry);
}

async function search(words: string[], { minTrust, ...filters }: SearchFlags, command: Command): Promise<void> {
  const client = connectAsInstall(command);
  const query = { ...filters, q: words.join(" ") || undefined, min_trust: minTrust };
  const page = await client.get<{ total: number; next_offset: number | null; skills: SkillSummary[] }>(
    "/v1/agent/search",
    query,
  );
  const lines = page.skills.flatMap((skill): Line[] => [
    [
      styled("bold", oneLine(skill.full_name)),
      ` ${oneLine(skill.version)} `,
      verdictLabel(skill.vetting_status),
      styled("dim", ` ${skill.download_count} downloads`),
    ],
    `${INDENT}${oneLine(skill.description, (process.stdout.columns || COLUMNS_WHEN_PIPED) - INDENT.length)}`,
    ...(skill.name_warnings ?? []).map((warning) => [INDENT, styled("yellow", oneLine(warning))]),
  ]);
  if (lines.length === 0) lines.push(`Nothing at ${client.origin} matches. Try other words.`);
  if (page.next_offset) lines.push(`\n${page.total} match. For more, add --offset ${page.next_offset}`);
  report(page, lines);
}

function detailLines(skill: SkillDetail): Line[] {
  const versions = skill.versions.slice(0, MAX_VERSIONS_SHOWN).map(({ version_number, vetting_status, withdrawn }) => {
    const state = withdrawn ? "withdrawn" : verdictWord(vetting_status).toLowerCase();
    return vetting_status === "approved" && !withdrawn ? version_number : `${version_number} (${state})`;
  });
  const facts = Object.entries({
    id: skill.skill_id,
    visibility: skill.private ? "private: only its owner, its members and the administrators can see it" : "public",
    licence: skill.license,
    source: skill.source && `${skill.source.url} ${skill.source.path}`,
    downloads: String(skill.download_count),
    platforms: skill.platforms.join(", "),
    versions: versions.join(", "),
    deprecated: skill.deprecation && deprecationText(skill.deprecation),
  });
  return [
    [styled("bold", oneLine(skill.full_name)), ` ${oneLine(skill.version)}`],
    `${oneLine(skill.description)}\n`,
    ...table(facts.flatMap(([label, value]) => (value ? [[styled("dim", label), value]] : []))),
    ["\nVerdict: ", verdictLabel(skill.vetting_status)],
    ...vettingLines(skill.latest_version_details),
    ...skill.cautions.map((caution) => [styled("yellow", oneLine(caution))]),
  ];
}

async function info(text: string, _flags: object, command: Command): Promise<void> {
  const { ref, range } = parseRequest(text);
  const client = connectAsInstall(command);
  const skill = await (range && !exactVersion(range)
    ? resolveVersion(client, ref, range)
    : fetchSkill(client, ref, range));
  report(skill, detailLines(skill));
}

export function addSearch(program: Command): void {
  program
    .command("search")
    .description("Find skills by words or capability")
    .argument("[words...]", "what the skill should do")
    .option("--capability <name>", "only skills that declare it")
    .option("--tag <name>", "only skills that have it")
    .option("--platform <name>", "only skills that work there")
    .addOption(
      new Option("--min-trust <level>", "the lowest trust level to show").choices(["verified", "community", "sandbox"]),
    )
    .option("--limit <number>", "how many to show", wholeNumber(1, LIMITS.searchPageSize), DEFAULT_LIMIT)
    .option("--offset <number>", "how many to skip", wholeNumber(0, MAX_OFFSET))
    .addHelpText("after", examples("skillyard search check color contrast"))
    .action(search);
  program
    .command("info")
    .description("Show a skill's versions, abilities and findings")
    .argument("<skill>", "name, owner/name or id, perhaps with @version")
    .action(info);
}
