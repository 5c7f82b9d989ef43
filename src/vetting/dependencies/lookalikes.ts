import { UNRANKED_PACKAGES } from "../knowledge/packages.ts";
import RANKED from "../knowledge/popular-packages.json" with { type: "json" };
import { PopularNames } from "./typos.ts";

export type Ecosystem = "pypi" | "npm" | keyof typeof UNRANKED_PACKAGES;
type ListName = Ecosystem | "npmScopes";

interface NameList {
  popular: PopularNames;
  /** Well-known packages whose names happen to be near a popular one. */
  neighbours: Set<string>;
}

/** Built on first use, so that starting the Worker costs nothing. */
const lists = new Map<ListName, NameList>();

function listOf(name: ListName): NameList {
  const known = lists.get(name);
  if (known) return known;
  const isRanked = name === "pypi" || name === "npm" || name === "npmScopes";
  const { popular, neighbours } = isRanked ? RANKED[name] : { popular: UNRANKED_PACKAGES[name], neighbours: "" };
  const list = { popular: new PopularNames(popular.split(/\s+/)), neighbours: new Set(neighbours.split(" ")) };
  lists.set(name, list);
  return list;
}

/** The part of a name that anyone can register: only its owner publishes under a scope or an account. */
function registeredPart(written: string, ecosystem: Ecosystem): [NameList, string] {
  const name = written.toLowerCase();
  if (ecosystem === "npm" && name.startsWith("@")) return [listOf("npmScopes"), name.slice(1).replace(/\/.*/, "")];
  if (ecosystem === "pypi" || ecosystem === "crates") return [listOf(ecosystem), name.replace(/[-_.]+/g, "-")];
  return [listOf(ecosystem), name.replace(/[/:].*/, "")];
}

export function isWellKnown(name: string, ecosystem: Ecosystem): boolean {
  const [{ popular }, part] = registeredPart(name, ecosystem);
  return popular.has(part);
}

/** The popular name that a package's name imitates, unless the package is well known itself. */
export function imitatedPackage(name: string, ecosystem: Ecosystem): string | undefined {
  const [{ popular, neighbours }, part] = registeredPart(name, ecosystem);
  if (neighbours.has(part)) return undefined;
  const imitated = popular.imitatedBy(part);
  return imitated && name.startsWith("@") ? `@${imitated}` : imitated;
}
