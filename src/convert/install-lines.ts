import { pluginName } from "./index.ts";

/** What is to be installed. Names are slugs and versions are semantic, so none needs quoting for a shell. */
export type InstallTarget =
  | { kind: "skill"; owner: string; name: string /** Absent for `latest`. */; version?: string }
  | { kind: "owner"; owner: string /** From 1, for an owner with more skills than one index holds. */; page?: number }
  | { kind: "collection"; owner: string; name: string };

export type ClientId = "skillyard" | "skills" | "clawhub" | "openclaw" | "opencode" | "claude-code";

export interface InstallLine {
  client: ClientId;
  label: string;
  line: string;
  /** The file that the line belongs in; absent for a shell command. */
  file?: string;
}

export interface InstallOptions {
  /** The target is private, or the marketplace closed. Clients that cannot send a key are then left out. */
  needsKey?: boolean;
  /** An owner's or a collection's skills, for the clients that install one at a time. */
  skills?: { owner: string; name: string; version?: string }[];
}

/** The plugin that brings in all the others of a marketplace. No skill can have this name. */
export const BUNDLE_PLUGIN = "all--skills";

const laterPage = ({ page = 1 }: { page?: number }): number[] => (page > 1 ? [page] : []);

/** Always three segments or more: `skills` 1.5 takes two for a GitHub repository, and asks GitHub about it. */
export function indexPath(target: InstallTarget): string {
  if (target.kind === "owner") return ["/o", target.owner, "skills", ...laterPage(target)].join("/");
  if (target.kind === "collection") return `/c/${target.owner}/${target.name}`;
  return `/s/${target.owner}/${target.name}${target.version ? `/v/${target.version}` : ""}`;
}

/** Claude Code keeps one marketplace for each name, so no two targets may share one. */
export function marketplaceName(target: InstallTarget): string {
  const parts =
    target.kind === "owner" ? ["owner", target.owner, ...laterPage(target)] : [target.kind, target.owner, target.name];
  return ["skillyard", ...parts].join("--");
}

function skillyardArguments(target: InstallTarget, { skills = [] }: InstallOptions): string[] {
  if (target.kind === "collection") return [`--collection ${target.owner}/${target.name}`];
  const wanted = target.kind === "skill" ? [target] : skills;
  return wanted.map(({ owner, name, version }) => `${owner}/${name}${version ? `@${version}` : ""}`);
}

/** The line to paste for each client that can install the target. */
export function installLines(origin: string, target: InstallTarget, options: InstallOptions = {}): InstallLine[] {
  const url = origin + indexPath(target);
  const skills = target.kind === "skill" ? [target] : (options.skills ?? []);
  const oneByOne = (command: string): string =>
    skills
      .map(({ owner, name, version }) => `${command} @${owner}/${name}${version ? ` --version ${version}` : ""}`)
      .join(" && ");
  const wanted = skillyardArguments(target, options).join(" ");
  const plugin = `${target.kind === "skill" ? pluginName(target.name) : BUNDLE_PLUGIN}@${marketplaceName(target)}`;
  const lines: (InstallLine & { sendsKey?: true })[] = [
    {
      client: "skillyard",
      label: "skillyard",
      line: wanted && `skillyard install ${wanted} --registry ${origin}`,
      sendsKey: true,
    },
    { client: "skills", label: "npx skills", line: `npx skills add ${url}` },
    {
      client: "claude-code",
      label: "Claude Code",
      line: `claude plugin marketplace add ${url}/marketplace.json && claude plugin install ${plugin}`,
    },
    { client: "clawhub", label: "clawhub", line: oneByOne(`clawhub --registry ${origin} install`), sendsKey: true },
    {
      client: "openclaw",
      label: "OpenClaw",
      line: oneByOne(`OPENCLAW_CLAWHUB_URL=${origin} openclaw skills install`),
      sendsKey: true,
    },
    {
      client: "opencode",
      label: "OpenCode",
      line: JSON.stringify({ skills: { urls: [`${url}/.well-known/skills/`] } }),
      file: "opencode.json",
    },
  ];
  return lines
    .filter(({ line, sendsKey }) => line !== "" && (sendsKey || !options.needsKey))
    .map(({ sendsKey: _, ...line }) => line);
}
