import { z } from "zod";

export const MAX_KEY_LABEL_LENGTH = 100;
const MAX_NAME_LENGTH = 200;
const MAX_VERSION_LENGTH = 128;

const requiredText = (maxLength: number) =>
  z.string("Fill this in").trim().min(1, "Fill this in").max(maxLength, `Use at most ${maxLength} characters`);

/** What the forms' fields accept. These check only presence and length; the registry checks the rest. */
export const INPUT = {
  id: requiredText(64),
  username: requiredText(64),
  /** A skill's name, full name or id. */
  name: requiredText(MAX_NAME_LENGTH),
  optionalName: z.string().max(MAX_NAME_LENGTH).optional(),
  version: requiredText(MAX_VERSION_LENGTH),
  optionalVersion: z.string().max(MAX_VERSION_LENGTH).optional(),
  /** The text of an appeal or an abuse report. */
  caseMessage: requiredText(4000),
  deprecationNotice: requiredText(500),
  apiKey: requiredText(2000),
  keyLabel: z.string().trim().max(MAX_KEY_LABEL_LENGTH).default(""),
};
