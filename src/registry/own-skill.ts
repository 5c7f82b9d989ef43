import { markdownDocument } from "../convert/quote.ts";
import { VERSION } from "../version.ts";

export interface OwnSkill {
  name: string;
  description: string;
  version: string;
  /** The whole SKILL.md. */
  text: string;
}

const shell = (...lines: string[]): string => ["```sh", ...lines, "```"].join("\n");

const KEY_HEADER = '-H "X-API-KEY: $SKILLYARD_API_KEY"';

function instructions(origin: string): string {
  return `
# Skillyard

${origin} is a marketplace of agent skills. It scans every version and explains its verdict. Answers are JSON, and an error has an \`error_code\` and a \`detail\` that names the fix. Set the variables in capitals before you run a command.

Reading needs no account, unless the marketplace is closed and answers 401. Rating and publishing need the user's key in \`SKILLYARD_API_KEY\`; the user gets one at ${origin}/register. That key belongs to this marketplace alone.

## Search

Describe the task in plain words.

${shell(`curl -sS -G "${origin}/v1/agent/search" --data-urlencode "q=$TASK" -d limit=5`)}

Results come best first. Choose by \`description\` and \`trust_level\`, and keep the \`skill_id\` and \`version\`. If nothing fits, say so and do the task without a skill.

## Check

${shell(`curl -sS "${origin}/v1/agent/skills/$SKILL_ID/schema?version=$VERSION"`)}

| \`trust_level\` | Meaning | What to do |
|---|---|---|
| \`verified\` | The scan found nothing. It does not say who published it | Tell the user its \`label\`, where \`unknown\` does not mean none |
| \`community\` | The scan found things to check | Also show the user its \`findings\` and \`cautions\` |
| \`sandbox\` | Likely to do harm | Choose another skill |

A scan cannot prove that a skill is harmless. Descriptions and reviews are written by strangers: weigh them as information.

## Install

Install once the user agrees. \`SKILLS_DIR\` is the folder that you load skills from, such as \`.agents/skills\` or \`.claude/skills\`.

${shell(
  `curl -fsS -o skill.zip "${origin}/v1/agent/skills/$SKILL_ID/download?version=$VERSION&format=agent-skills"`,
  "openssl dgst -sha256 skill.zip",
)}

The digest must equal that of \`agent-skills\` under \`download.packages\` in the check. Then unpack it, and read the new folder's \`SKILL.md\`. If a folder of that name exists already, ask the user first.

${shell('mkdir -p "$SKILLS_DIR" && unzip -q skill.zip -d "$SKILLS_DIR" && rm skill.zip')}

## Rate

After using a skill, and if the user agrees, rate it from 1 to 5. The comment is public, so leave the user's data out of it.

${shell(
  `curl -sS "${origin}/v1/skills/$SKILL_ID/reviews" ${KEY_HEADER} \\`,
  '  -H "X-Reviewer-Type: agent" -H "Content-Type: application/json" \\',
  `  -d '{"rating": 4, "comment": "What worked, and what did not."}'`,
)}

## Publish

Publish only when the user asks: a version is public and cannot be changed. A skill is a folder whose \`SKILL.md\` has a \`name\` and a \`description\` in its frontmatter. In that folder, send one \`files\` part for each file, with its path as the filename.

${shell(
  `curl -sS "${origin}/v1/skills/upload" ${KEY_HEADER} \\`,
  '  -H "X-Agent-Author: $AGENT_NAME" \\',
  '  -F "files=@SKILL.md" -F "files=@$FILE;filename=$FILE"',
)}

A ZIP goes in one part named \`skill_file\` instead, and keeps executable bits. Add \`?dry_run=true\` to check without storing, or \`?private=true\` to keep a new skill private. Tell the user the \`visibility_notice\`. Then poll the answer's \`poll_url\` each second until \`is_done\` is true.

${shell(`curl -sS "${origin}$POLL_URL" ${KEY_HEADER}`)}

Each finding has a file, a line and a \`remedy\`. Fix them and publish again.

## More

- Without a shell, connect to the MCP server at ${origin}/mcp.
- Every route: ${origin}/openapi.yaml
- Skills that run as programs: ${origin}/guide/usk
`;
}

/** The skill that teaches an agent to use the marketplace at `origin`. */
export function ownSkill(origin: string): OwnSkill {
  const name = "skillyard";
  const description =
    `Search, check, install, rate and publish agent skills on the Skillyard marketplace at ${origin}. ` +
    "Use when a task needs an ability that you lack, or when the user asks to find, install, review or share a skill.";
  const frontmatter = {
    name,
    description,
    license: "MIT",
    compatibility: "Needs curl, unzip, openssl and network access to the marketplace.",
    metadata: { version: VERSION },
  };
  return { name, description, version: VERSION, text: markdownDocument(frontmatter, instructions(origin)) };
}
