const WORD = /zq\d+x/g;
const SKILL_ID = /[0-9a-f]{8}-[0-9a-f-]{27}/g;

/** Every name and every version has a word of its own, so any response can be searched for what it gives away. */
export class Words {
  count = 0;
  /** By word or skill id: the skills that hold it, each with the version's number if the word is in its files. */
  #holders = new Map();
  #uploads = new Map();

  next() {
    return `zq${++this.count}x`;
  }

  #hold(word, holder) {
    this.#holders.set(word, [...(this.#holders.get(word) ?? []), holder]);
  }

  /** Notes what an operation that succeeded has put into a skill. */
  record(skillId, { kind, name, word, body, number, status }) {
    if (kind === "create" || kind === "copy") this.#hold(skillId, { skillId });
    if (name) this.#hold(name, { skillId });
    if (!word) return;
    this.#uploads.set(`${skillId} ${number}`, { word, body, status });
    for (const held of new Set(body.skill_md.match(WORD))) this.#hold(held, { skillId, number });
  }

  uploadOf(skillId, number) {
    return this.#uploads.get(`${skillId} ${number}`);
  }

  /** Each word and skill id in a text, with its holders. */
  foundIn(text) {
    const found = new Set([...(text.match(WORD) ?? []), ...(text.match(SKILL_ID) ?? [])]);
    return [...found].filter((word) => this.#holders.has(word)).map((word) => [word, this.#holders.get(word)]);
  }
}
