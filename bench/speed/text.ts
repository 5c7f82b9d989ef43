import { memoryFile } from "../../src/skill/files.ts";
import { readSkill } from "../../src/skill/read.ts";
import type { Skill } from "../../src/skill/types.ts";
import { skillMd } from "../../test/support/skills.ts";

export type Random = () => number;

/** The shares of an invented skill's runs that come from its parents, and that are followed by a rare word. */
const SHARE_OF_RUNS = { fromParents: 0.5, withRareWord: 0.02 };
const SHARE_OF_USK_SKILLS = 0.1;
/** How many different ones the invented skills draw from. */
const DISTINCT = { rareWords: 1_000_000, categories: 40, capabilities: 300 };

/** A linear congruential generator, so that every run builds the same catalog. */
export function seededRandom(seed: number): Random {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return state / 2 ** 32;
  };
}

function pick<Item>(items: readonly Item[], random: Random): Item {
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
function rareWord(random: Random): string {
  // Base 26 uses the digits and a to p, which leaves q to z to stand for the digits.
  const rank = zipf(DISTINCT.rareWords, random).toString(26);
  return `z${rank.replace(/\d/g, (digit) => "qrstuvwxyz".charAt(Number(digit)))}`;
}

/**
 * A new skill spliced from short runs of the samples' words, half of them from two parents that give
 * it a topic. Words keep their real frequencies, and no skill is a near copy of another.
 */
export function inventSkill(samples: Sample[], random: Random, bodyWords: number): Skill {
  const parents = [pick(samples, random), pick(samples, random)];
  const splice = (part: keyof Sample, length: number, runLength: number): string[] => {
    const words: string[] = [];
    while (words.length < length) {
      const source = pick(random() < SHARE_OF_RUNS.fromParents ? parents : samples, random)[part];
      const start = Math.floor(random() * source.length);
      words.push(...source.slice(start, start + runLength));
      if (random() < SHARE_OF_RUNS.withRareWord) words.push(rareWord(random));
    }
    return words;
  };
  const name = `${splice("name", 2 + Math.floor(random() * 2), 1).join("-")}-${rareWord(random)}`.toLowerCase();
  const description = splice("description", 15 + random() * 50, 2).join(" ");
  const category = `category-${zipf(DISTINCT.categories, random)}`;
  const usk = { spec: "usk/1.0", capabilities: [`capability_${zipf(DISTINCT.capabilities, random)}`] };
  const body = splice("body", bodyWords * (0.5 + random()), 4).join(" ");
  const isUsk = random() < SHARE_OF_USK_SKILLS;
  const text = skillMd({ name, description, category, ...(isUsk ? usk : {}) }, body);
  return readSkill([memoryFile("SKILL.md", text)]);
}
