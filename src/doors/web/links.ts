import type { SkillCard } from "../../registry/catalog/types.ts";

export type Query = Record<string, string | number | false | null | undefined>;

/** A skill to link to. `exact` keeps its version in the link, and `acceptRisk` keeps an accepted warning. */
export type LinkTarget = SkillCard & { exact?: boolean; acceptRisk?: boolean };

export const LINES_PER_PAGE = 2000;

export function withQuery(path: string, query: Query): string {
  const given = Object.entries(query).filter(([, value]) => value || value === 0);
  const text = new URLSearchParams(given.map(([name, value]): [string, string] => [name, String(value)])).toString();
  return text ? `${path}?${text}` : path;
}

const segment = (text: string): string => encodeURIComponent(text.toWellFormed());
const encodePath = (path: string): string => path.split("/").map(segment).join("/");

export function skillPath(target: LinkTarget, tab = "", query: Query = {}): string {
  const kept = { version: target.exact && target.version.number, accept_risk: target.acceptRisk && "true" };
  return withQuery(`/skills/${target.skill.id}${tab}`, { ...kept, ...query });
}

export const filePath = (target: LinkTarget, path: string, query: Query = {}): string =>
  skillPath(target, `/files/${encodePath(path)}`, query);

export const rawPath = (target: LinkTarget, path: string): string => skillPath(target, `/raw/${encodePath(path)}`);

export function linePath(target: LinkTarget, path: string, line: number): string {
  const page = Math.ceil(line / LINES_PER_PAGE);
  return `${filePath(target, path, { page: page > 1 && page })}#L${line}`;
}

export const ownerPath = (username: string): string => `/owners/${segment(username)}`;
export const agentPath = (name: string): string => `/agents/${segment(name)}`;
export const collectionPath = (owner: string, name: string): string =>
  `/collections/${segment(owner)}/${segment(name)}`;
export const searchPath = (query: Query): string => withQuery("/search", query);
export const deskPath = (skillId: string, version: string): string => withQuery(`/desk/skills/${skillId}`, { version });

/** Parses a URL given by an author. Anything but http and https is unsafe to link to, and gives undefined. */
export function httpUrl(text: string | null | undefined): URL | undefined {
  const url = URL.parse(text ?? "");
  return url && /^https?:$/.test(url.protocol) ? url : undefined;
}
