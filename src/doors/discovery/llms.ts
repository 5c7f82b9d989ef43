import { isPrivateMarketplace, type Settings } from "../../settings.ts";
import type { Descriptions, OperationOutline } from "../contracts/descriptions.ts";
import { linksAt, SUMMARY } from "../contracts/links.ts";
import { type Access, allowsAnonymous } from "../http/door.ts";
import { pathTemplate } from "../http/route-path.ts";

/** The parts of the API that an agent needs. The rest is left to the OpenAPI document. */
const TAGS = ["Search", "Skills", "Publishing", "Collections", "Service"];

const item = (title: string, url: string, note: string): string => `- [${title}](${url}): ${note}`;

const keyNote = (access: Access): string => (allowsAnonymous(access) ? "" : " Needs a key.");

function routeItem(origin: string, { method, path, summary, query, access }: OperationOutline): string {
  const template = pathTemplate(path);
  const names = Object.keys(query?.shape ?? {});
  const parameters = names.length > 0 ? ` Query: ${names.join(", ")}.` : "";
  return item(`${method} ${template}`, origin + template, `${summary}.${parameters}${keyNote(access)}`);
}

export function llmsText(settings: Settings, { api, mcp }: Descriptions): string {
  const origin = settings.PUBLIC_URL;
  const links = linksAt(origin);
  const contracts = api.operations.filter(({ access }) => access !== "admin");
  const routesOf = (tag: string): string[] =>
    contracts.filter((contract) => contract.tag === tag).map((contract) => routeItem(origin, contract));
  const sections: [heading: string, items: string[]][] = [
    [
      "Start here",
      [
        item("SKILL.md", links.skill, "The commands to search, check, install, rate and publish."),
        item("MCP server", links.mcp, "Streamable HTTP. Each skill is also a resource: skill://owner/name/SKILL.md."),
        item("A2A agent card", links.a2a_agent_card, "An agent that answers a search."),
        item("OpenAPI", links.openapi, "Every route, field and error."),
      ],
    ],
    ...TAGS.map((tag): [string, string[]] => [`API: ${tag}`, routesOf(tag)]),
    [
      "MCP tools",
      mcp.tools.map(({ name, description, access }) => item(name, links.mcp, description + keyNote(access))),
    ],
    [
      "Optional",
      [
        item("Manual", links.docs, "For people."),
        item("USK guide", links.usk_guide, "How to write a skill that is converted for each platform."),
        item("New skills", links.json_feed, "JSON Feed."),
        item("New skills", links.rss_feed, "RSS."),
      ],
    ],
  ];
  const reading = isPrivateMarketplace(settings)
    ? "This marketplace is closed: reading needs a key too."
    : "Reading needs none.";
  const blocks = [
    "# Skillyard",
    `> ${SUMMARY}`,
    "Every version is scanned. `verified` means that the scan found nothing, not who published it; `community` has " +
      "findings to check; `sandbox` is likely to do harm and is hidden unless asked for.",
    `A key goes in \`X-API-KEY\` or \`Authorization: Bearer\`. ${reading} \`{id}\` is a skill_id, \`owner%2Fname\` ` +
      "or a bare name. An error is JSON with an `error_code` and a `detail` that names the fix.",
    ...sections.filter(([, items]) => items.length > 0).map(([title, items]) => `## ${title}\n\n${items.join("\n")}`),
  ];
  return `${blocks.join("\n\n")}\n`;
}
