import { MAX_KEY_LABEL_LENGTH } from "../../registry/accounts/keys.ts";

/** The most characters that a request may put in a field of each kind. */
export const MAX_LENGTH = {
  /** The id of a key, a case or another record. */
  id: 64,
  username: 64,
  version: 128,
  /** A skill's id, full name or bare name, or text to make a slug of. */
  skillName: 200,
  displayName: 200,
  /** A value to search by, such as a category. */
  filter: 200,
  /** An agent's name, or its provider. */
  agentPart: 128,
  /** Both, as name@provider. */
  agent: 300,
  keyLabel: MAX_KEY_LABEL_LENGTH,
  apiKey: 2000,
  linkToken: 200,
  setupToken: 2000,
  changelog: 4000,
  reason: 2000,
  deprecation: 500,
  /** An appeal or an abuse report. */
  caseMessage: 4000,
  /** The URL or the path that a skill was imported from. */
  sourceLocation: 1000,
  /** Its revision or its licence. */
  sourceDetail: 200,
  /** A runtime's or a package's version, or the name of a system. */
  environmentFact: 100,
} as const;
