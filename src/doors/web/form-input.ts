import { z } from "zod";
import { MAX_LENGTH } from "../contracts/field-limits.ts";

const requiredText = (maxLength: number) =>
  z.string("Fill this in").trim().min(1, "Fill this in").max(maxLength, `Use at most ${maxLength} characters`);

/** What the forms' fields accept. These check only presence and length; the registry checks the rest. */
export const INPUT = {
  id: requiredText(MAX_LENGTH.id),
  username: requiredText(MAX_LENGTH.username),
  /** A skill's name, full name or id. */
  name: requiredText(MAX_LENGTH.skillName),
  optionalName: z.string().max(MAX_LENGTH.skillName).optional(),
  version: requiredText(MAX_LENGTH.version),
  optionalVersion: z.string().max(MAX_LENGTH.version).optional(),
  digest: z.string().regex(/^sha256:[0-9a-f]{64}$/),
  /** The text of an appeal or an abuse report. */
  caseMessage: requiredText(MAX_LENGTH.caseMessage),
  deprecationNotice: requiredText(MAX_LENGTH.deprecation),
  apiKey: requiredText(MAX_LENGTH.apiKey),
  keyLabel: z.string().trim().max(MAX_LENGTH.keyLabel).default(""),
};
