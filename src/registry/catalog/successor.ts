import type { Registry } from "../context.ts";
import { cardsById } from "./cards.ts";
import type { SkillCard } from "./types.ts";

/** The skill that replaces a deprecated one, if the viewer may know of it. */
export async function successorOf(registry: Registry, { skill }: SkillCard): Promise<SkillCard | null> {
  if (!skill.successorId) return null;
  const [successor] = await cardsById(registry, [skill.successorId]);
  return successor ?? null;
}
