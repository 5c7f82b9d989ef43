/** The ways in which one package's name is made to pass for another's. */

/** A typo in a shorter name too often gives another real package. */
const MIN_LENGTH = 5;
const MIN_PROMINENT_LENGTH = 4;
const MIN_LENGTH_FOR_ANY_EDIT = 6;
/** Only the most popular names are worth imitating when they are short, or with an added word. */
const PROMINENT_NAMES = 400;
const PREFIX = /^(?:python3?-|py-|node-)/;
const SUFFIX = /(?:-(?:python3?|py|node|official|lib)|[.-]?js|-?[23])$/;

/** A name as a hurried reader sees it: without separators, and with similar characters made one. */
function outline(name: string): string {
  return name
    .replace(/[-_.]/g, "")
    .replaceAll("rn", "m")
    .replaceAll("vv", "w")
    .replaceAll("0", "o")
    .replace(/[1i]/g, "l");
}

const sortedWords = (name: string): string => name.split("-").sort().join("-");

/** Whether two letters are swapped, or one is doubled, added, dropped or changed. */
function isTypoOf(name: string, real: string, isProminent: boolean): boolean {
  let at = 0;
  while (at < name.length && name[at] === real[at]) at++;
  const restsMatch = (skipped: number, skippedInReal: number): boolean =>
    name.slice(at + skipped) === real.slice(at + skippedInReal);
  if (name[at] === real[at + 1] && name[at + 1] === real[at] && restsMatch(2, 2)) return true;
  if (name[at] === name[at - 1] && restsMatch(1, 0)) return true;
  if (real.length < MIN_LENGTH_FOR_ANY_EDIT && !(isProminent && real.length >= MIN_LENGTH)) return false;
  // Another first letter makes another word, and another digit another version.
  if (at === 0 || /\d/.test(name.charAt(at) + real.charAt(at))) return false;
  return restsMatch(1, 1) || restsMatch(1, 0) || restsMatch(0, 1);
}

/** Popular names, indexed to find the one that another name imitates. */
export class PopularNames {
  readonly #ranks: Map<string, number>;
  readonly #byShape = new Map<string, string>();
  readonly #byLength: string[][] = [];

  /** The most popular name comes first. */
  constructor(names: readonly string[]) {
    this.#ranks = new Map(names.map((name, rank) => [name, rank]));
    for (const name of names) {
      if (name.length < (this.#isProminent(name) ? MIN_PROMINENT_LENGTH : MIN_LENGTH)) continue;
      this.#byShape.set(outline(name), name).set(sortedWords(name), name);
      const alike = this.#byLength[name.length] ?? [];
      alike.push(name);
      this.#byLength[name.length] = alike;
    }
  }

  has(name: string): boolean {
    return this.#ranks.has(name);
  }

  #isProminent(name: string): boolean {
    return (this.#ranks.get(name) ?? Infinity) < PROMINENT_NAMES;
  }

  #withoutAffix(name: string): string | undefined {
    const stems = [name.replace(PREFIX, ""), name.replace(SUFFIX, "")];
    return stems.find((stem) => stem.length >= MIN_LENGTH && this.#isProminent(stem));
  }

  imitatedBy(name: string): string | undefined {
    if (this.has(name)) return undefined;
    const nearInLength = [0, 1, -1].flatMap((difference) => this.#byLength[name.length + difference] ?? []);
    return (
      this.#byShape.get(outline(name)) ??
      this.#byShape.get(sortedWords(name)) ??
      this.#withoutAffix(name) ??
      [`${name}-ai`].find((real) => this.has(real)) ??
      nearInLength.find(
        (real) => (real[0] === name[0] || real[0] === name[1]) && isTypoOf(name, real, this.#isProminent(real)),
      )
    );
  }
}
