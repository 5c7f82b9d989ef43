import type { SkillCard } from "../../registry/catalog/types.ts";

export type Query = Record<string, string | number | false | null | undefined>;

/** A skill as one visit sees it. Links keep the version that was asked for, and an accepted warning. */
export type Place = SkillCard & { exact?: boolean; acceptRisk?: boolean };

export const LINES_PER_PAGE = 2000;

export function withQuery(path: string, query: Query): string {
  const given = Object.entries(query).filter(([, value]) => value || value === 0);
  const text = new URLSearchParams(given.map(([name, value]): [string, string] => [name, String(value)])).toString();
  return text ? `${path}?${text}` : path;
}

const segment = (text: string): string => encodeURIComponent(text.toWellFormed());
const encodePath = (path: string): string => path.split("/").map(segment).join("/");

export function skillPath(place: Place, tab = "", query: Query = {}): string {
  const kept = { version: place.exact && place.version.number, accept_risk: place.acceptRisk && "true" };
  return withQuery(`/skills/${place.skill.id}${tab}`, { ...kept, ...query });
}

export const filePath = (place: Place, path: string, query: Query = {}): string =>
  skillPath(place, `/files/${encodePath(path)}`, query);

export const rawPath = (place: Place, path: string): string => skillPath(place, `/raw/${encodePath(path)}`);

export function linePath(place: Place, path: string, line: number): string {
  const page = Math.ceil(line / LINES_PER_PAGE);
  return `${filePath(place, path, { page: page > 1 && page })}#L${line}`;
}

export const ownerPath = (username: string): string => `/owners/${segment(username)}`;
export const agentPath = (name: string): string => `/agents/${segment(name)}`;
export const collectionPath = (owner: string, name: string): string =>
  `/collections/${segment(owner)}/${segment(name)}`;
export const searchPath = (query: Query): string => withQuery("/search", query);
export const deskPath = (skillId: string, version: string): string => withQuery(`/desk/skills/${skillId}`, { version });

/** An author's address, if a link may lead there. */
export function webAddress(text: string | null | undefined): URL | undefined {
  const url = URL.parse(text ?? "");
  return url && /^https?:$/.test(url.protocol) ? url : undefined;
}
