import { memoryFile } from "../../src/skill/files.ts";
import { readSkill } from "../../src/skill/read.ts";
import type { Skill } from "../../src/skill/types.ts";
import { skillMd } from "../../test/support/skills.ts";

export type Random = () => number;

export function seededRandom(seed: number): Random {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return state / 2 ** 32;
  };
}

export function pick<Item>(items: readonly Item[], random: Random): Item {
  return items[Math.floor(random() * items.length)] as Item;
}

/** A rank from 1 to `most`, as likely as the inverse of its size. */
export function zipf(most: number, random: Random): number {
  return Math.floor(most ** random());
}

export interface Sample {
  name: string[];
  description: string[];
  body: string[];
}

const wordsOf = (text: string): string[] => text.match(/\p{L}[\p{L}\p{N}]{0,24}/gu) ?? ["skill"];

export function sampleOf({ manifest, document }: Skill): Sample {
  return { name: wordsOf(manifest.name), description: wordsOf(manifest.description), body: wordsOf(document.body) };
}

/** A larger catalog has more rare words than its samples do: names of products, people's jargon. */
const rareWord = (random: Random): string =>
  `z${zipf(1_000_000, random).toString(26)}`.replace(/\d/g, (digit) => "qrstuvwxyz".charAt(Number(digit)));

/**
 * A new skill spliced from short runs of the samples' words, half of them from two parents that give
 * it a topic. Words keep their real frequencies, and no skill is a near copy of another.
 */
export function inventSkill(samples: Sample[], random: Random, bodyWords: number): { name: string; text: string } {
  const parents = [pick(samples, random), pick(samples, random)];
  const splice = (part: keyof Sample, length: number, run: number): string[] => {
    const words: string[] = [];
    while (words.length < length) {
      const source = pick(random() < 0.5 ? parents : samples, random)[part];
      const start = Math.floor(random() * source.length);
      words.push(...source.slice(start, start + run));
      if (random() < 0.02) words.push(rareWord(random));
    }
    return words;
  };
  const name = `${splice("name", 2 + Math.floor(random() * 2), 1).join("-")}-${rareWord(random)}`.toLowerCase();
  const description = splice("description", 15 + random() * 50, 2).join(" ");
  const category = `category-${zipf(40, random)}`;
  const usk = { spec: "usk/1.0", capabilities: [`capability_${zipf(300, random)}`] };
  const body = splice("body", bodyWords * (0.5 + random()), 4).join(" ");
  return { name, text: skillMd({ name, description, category, ...(random() < 0.1 && usk) }, body) };
}

export function readInvented({ text }: { text: string }): Skill {
  return readSkill([memoryFile("SKILL.md", text)]);
}
