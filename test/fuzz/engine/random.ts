import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";

/** Repeatable randomness. Each input has its own, so one can be replayed without those before it. */
export class Random {
  #state: number;

  constructor(seed: number, index: number) {
    this.#state = createHash("sha256").update(`${seed}/${index}`).digest().readUInt32LE() || 1;
  }

  /** A whole number from 0 up to, but without, `limit`. */
  below(limit: number): number {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return Math.floor(((this.#state >>> 0) / 2 ** 32) * limit);
  }

  oneIn(odds: number): boolean {
    return this.below(odds) === 0;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)] as Item;
  }

  /** Up to `most` results of `make`. */
  some<Item>(most: number, make: () => Item): Item[] {
    return Array.from({ length: this.below(most + 1) }, make);
  }

  /** A copy with a few bytes changed, removed or repeated. */
  mutate(original: Uint8Array): Uint8Array {
    let bytes = Buffer.from(original);
    for (let edits = 1 + this.below(4); edits > 0 && bytes.length > 0; edits--) {
      const start = this.below(bytes.length);
      const end = Math.min(bytes.length, start + 1 + this.below(32));
      const edit = this.below(8);
      if (edit < 4) bytes[start] = this.below(256);
      else if (edit < 6) bytes.fill(this.pick([0, 0x7f, 0xff]), start, Math.min(end, start + 4));
      else if (edit < 7) bytes = Buffer.concat([bytes.subarray(0, start), bytes.subarray(end)]);
      else bytes = Buffer.concat([bytes.subarray(0, end), bytes.subarray(start)]);
    }
    return bytes;
  }
}
