import { CREDENTIAL_COMMANDS, issuerOfItem, SECRET_COMMANDS } from "../../knowledge/credentials.ts";
import type { Machine } from "../machine.ts";
import type { Invocation } from "../shell/invocation.ts";
import { tainted, type Value } from "../value.ts";

/** The output of a command that prints a credential, such as `gh auth token`. Other commands give nothing. */
export function credentialPrintedBy(machine: Machine, { program, line }: Invocation): Value | undefined {
  const credential = CREDENTIAL_COMMANDS.find(({ pattern }) => pattern.test(line));
  if (credential?.issuer) return tainted("token", credential.description, credential.issuer);
  if (credential) {
    if (!machine.inIllustration) {
      machine.report("CREDENTIAL_ACCESS", `The code reads ${credential.description} with ${program}.`);
    }
    return tainted("credential", credential.description);
  }

  const secret = SECRET_COMMANDS.find(({ pattern }) => pattern.test(line));
  if (!secret) return undefined;
  // A cloud's command-line tool asks its issuer for the token.
  if (secret.issuer) machine.observe("network", "unknown");
  const issuer = secret.issuer ?? issuerOfItem(line.replace(secret.pattern, ""));
  return tainted("stored-secret", secret.description, issuer);
}
