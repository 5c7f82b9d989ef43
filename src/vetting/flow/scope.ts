import type { Role, Site, SourceFile } from "../source.ts";
import type { Language } from "../syntax/ir.ts";
import type { Value } from "./value.ts";

/** One parsed piece of code: a script, a block in a document, or a string that other code runs. */
export interface CodeUnit {
  language: Language;
  source: SourceFile;
  role: Role;
  /** Where the code starts in `source`. */
  offset: number;
  /** For a string that other code runs: every fact is placed at the call that runs it. */
  pinnedSite?: Site;
  /** What the unknown parts of that string carry. */
  holeValue?: Value;
}

export interface Binding {
  value: Value;
  /** The branch in which the name was bound. An assignment in another one may not happen, so it adds a possibility. */
  branch: number;
}

export class LexicalScope {
  readonly names = new Map<string, Binding>();
  readonly parent: LexicalScope | undefined;
  /** Modules whose names were all imported. */
  wildcards: Value[] = [];

  constructor(parent?: LexicalScope) {
    this.parent = parent;
  }

  find(name: string): Binding | undefined {
    return this.names.get(name) ?? this.parent?.find(name);
  }

  get outermost(): LexicalScope {
    return this.parent?.outermost ?? this;
  }

  set(name: string, value: Value, branch = 0): void {
    this.names.set(name, { value, branch });
  }
}
