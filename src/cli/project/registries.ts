import type { Command } from "commander";
import { connect, registryFlag } from "../client.ts";
import { registryOrigin } from "../config.ts";
import type { Lockfile } from "./formats.ts";
import type { Project } from "./project.ts";
import { Verifier } from "./verify.ts";

/** The registries that a project uses, each with its own API key and pinned signing key. */
export class Registries {
  readonly #verifiers = new Map<string, Verifier>();
  readonly #create: (origin: string) => Verifier;

  /** With `mirror`, `--registry` is another URL for the project's registry, held to the same signing key. */
  constructor(command: Command, { manifest, lock }: Project, options: { trustNewKey?: boolean; mirror?: boolean }) {
    const flag = options.mirror && registryFlag(command);
    this.#create = (origin) => {
      const effectiveOrigin = flag && origin === manifest.registry ? registryOrigin(flag) : origin;
      return new Verifier(connect(command, effectiveOrigin), lock.registries[origin]?.signing_key, options.trustNewKey);
    };
  }

  at(origin: string): Verifier {
    const verifier = this.#verifiers.get(origin) ?? this.#create(origin);
    this.#verifiers.set(origin, verifier);
    return verifier;
  }

  pinInto(lock: Lockfile): void {
    for (const [origin, { key }] of this.#verifiers) {
      if (key) lock.registries[origin] = { ...lock.registries[origin], signing_key: key };
    }
  }
}
