import { z } from "zod";
import { nearMiss } from "./near-miss.ts";
import type { ChatModel } from "./outgoing/chat.ts";
import { Problem } from "./problems.ts";
import { isWithinOneTypo } from "./search/spelling.ts";

const onOff = z.enum(["on", "off"]);
const count = z.coerce.number().int().positive();
const commaList = (text: string): string[] => text.split(/[\s,]+/).filter(Boolean);
const DOMAIN = /^[a-z0-9-]+(\.[a-z0-9-]+)+$/;
const MIN_SECRET_LENGTH = 32;

const isOpenOrClosed = (text: string): text is "open" | "closed" => text === "open" || text === "closed";

/** An attempt must end well within its lease, and within the 15 minutes that a queue's consumer may run. */
const MAX_LLM_TIMEOUT_SECONDS = 600;

/** The settings that `skillyard lint --llm` reads too. */
const MODEL_SETTINGS = z.object({
  LLM_URL: z
    .url({ protocol: /^https?$/ })
    .optional()
    .describe("An OpenAI-compatible API for the [second opinion](second-opinion.md), without `/chat/completions`."),
  LLM_MODEL: z.string().optional().describe("The name of the model at that API."),
  LLM_KEY: z.string().optional().describe("A key for that API, if it needs one."),
  LLM_TIMEOUT_SECONDS: count.max(MAX_LLM_TIMEOUT_SECONDS).prefault(120).describe("For one request to the model."),
});

/** Every setting, by the name that follows `SKILLYARD_`. The manual's table is generated from this. */
export const SETTINGS = z.object({
  SECRET: z
    .string()
    .min(MIN_SECRET_LENGTH)
    .describe("Signs tokens and encrypts the verdict-signing keys. Generated on the first start or deployment."),
  PUBLIC_URL: z
    .url({ protocol: /^https?$/ })
    .refine((url) => URL.parse(url)?.pathname === "/", "Give the origin alone, with no path")
    .transform((url) => new URL(url).origin)
    .describe("The origin that people use; every link is built from it. Locally, the URL served."),
  MAIL_FROM: z.email().optional().describe("The sender of mail. Without it, `skillyard@` and the public host."),
  REVIEW: z
    .enum(["auto", "manual"])
    .prefault("auto")
    .describe("`manual` lists nothing until an administrator has reviewed it."),
  ACCESS: z
    .enum(["public", "private"])
    .prefault("public")
    .describe("`private` closes the whole marketplace to anyone without an account."),
  REGISTRATION: z
    .string()
    .toLowerCase()
    .refine(
      (text) => isOpenOrClosed(text) || commaList(text).every((domain) => DOMAIN.test(domain)),
      "Use open, closed, or mail domains such as example.com,example.org",
    )
    .transform((text) => (isOpenOrClosed(text) ? text : commaList(text)))
    .optional()
    .describe("`open`, `closed`, or mail domains with commas between. Open unless access is private."),
  RATE_LIMITS: onOff.prefault("on").describe("`off` lifts rate limits and quotas, for imports and benchmarks."),
  REQUESTS_PER_MINUTE: count.prefault(3000).describe("For each account, else each IP address."),
  UPLOADS_PER_DAY: count.prefault(1000).describe("New versions, rescans and renames for each account."),
  STORAGE_MB: count.prefault(2048).describe("Uploaded archives that one account may hold."),
  MAILS_PER_DAY: count
    .prefault(20)
    .describe("Sign-up and sign-in mails to one recipient. One client may ask for ten times as many."),
  TRUSTED_PROXIES: z
    .string()
    .transform(commaList)
    .pipe(z.array(z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()], "Use addresses or ranges such as 10.0.0.0/8")))
    .optional()
    .describe("IP addresses or ranges of proxies whose `X-Forwarded-For` is believed."),
  CACHE: onOff.prefault("on").describe("`off` makes every read go to D1 and R2."),
  LOG: z.enum(["errors", "requests"]).prefault("errors").describe("`requests` also logs a line for each request."),
  ...MODEL_SETTINGS.shape,
  LLM_REQUESTS_PER_DAY: count.prefault(2000).describe("The most that the whole marketplace sends to the model."),
  LLM_REQUIRED: onOff.prefault("off").describe("`on` lists a new version only once it has a second opinion."),
  LLM_PRIVATE: onOff.prefault("off").describe("`on` sends private skills to the model too."),
});

export type Settings = z.output<typeof SETTINGS>;

/** Whether even reading the marketplace takes an account. */
export function isPrivateMarketplace({ ACCESS }: Pick<Settings, "ACCESS">): boolean {
  return ACCESS === "private";
}

/** The model for second opinions, if one is set. */
export function chatModel(settings: z.output<typeof MODEL_SETTINGS>): ChatModel | undefined {
  const { LLM_URL: url, LLM_MODEL: name, LLM_KEY: key, LLM_TIMEOUT_SECONDS: timeoutSeconds } = settings;
  return url && name ? { url, name, key, timeoutSeconds } : undefined;
}

export const SETTING_PREFIX = "SKILLYARD_";

export const COMMAND_VARIABLES = ["API_KEY", "CONFIG_DIR", "REGISTRY", "SOURCE_TOKEN"];

/** Read by the command and the checks, which may share a shell with a server. */
const OTHER_VARIABLES = [...COMMAND_VARIABLES, "TOOLS_DIR"];

export function isSetting(variable: string): boolean {
  return variable.startsWith(SETTING_PREFIX) && Object.hasOwn(SETTINGS.shape, variable.slice(SETTING_PREFIX.length));
}

/** An empty variable counts as unset. A Worker's bindings come among its variables, as objects. */
function setVariables(variables: object): [string, string][] {
  return Object.entries(variables)
    .filter(([, value]) => typeof value !== "object" || Array.isArray(value))
    .map(([name, value]): [string, string] => [name, String(value ?? "").trim()])
    .filter(([, value]) => value !== "");
}

/** The variables that seem meant for Skillyard and that nothing reads, each with the one of `known` that it nearly is. */
export function unknownVariables(
  variables: object,
  known = Object.keys(SETTINGS.shape),
): { name: string; meant?: string }[] {
  return setVariables(variables).flatMap(([name]) => {
    const [, prefix = "", rest = ""] = /^(skill_?yard|[a-z]+)[^a-z]*(.*)$/is.exec(name) ?? [];
    const isRead = isSetting(name) || OTHER_VARIABLES.some((other) => name === SETTING_PREFIX + other);
    if (isRead || !isWithinOneTypo(prefix.toLowerCase(), "skillyard")) return [];
    const meant = nearMiss(rest, known);
    return meant || name.startsWith(SETTING_PREFIX) ? [{ name, meant }] : [];
  });
}

/** A sentence for each `SKILLYARD_*` variable that has no effect. */
export function settingWarnings(variables: object): string[] {
  return unknownVariables(variables).map(({ name }) => `${name} is not a setting, and has no effect.`);
}

/** Going on would leave the setting at its default, and `SKILLYARD_ACESS=private` would open the catalog to all. */
export function assertNoMisspeltSetting(variables: object): void {
  const messages = unknownVariables(variables).flatMap(({ name, meant }) =>
    meant ? [`${name} is not a setting. Did you mean ${SETTING_PREFIX}${meant}?`] : [],
  );
  if (messages.length === 0) return;
  throw new Problem("NOT_CONFIGURED", messages.join(" "), { fix: "The operator must correct or unset it." });
}

const notConfigured = (messages: string[]): Problem =>
  new Problem("NOT_CONFIGURED", messages.join(" "), { fix: "The operator must correct these settings." });

function parseSettings<Schema extends z.ZodType>(schema: Schema, variables: object): z.output<Schema> {
  const given = setVariables(variables)
    .filter(([name]) => isSetting(name))
    .map(([name, value]) => [name.slice(SETTING_PREFIX.length), value]);
  const result = schema.safeParse(Object.fromEntries(given));
  if (result.success) return result.data;
  throw notConfigured(
    result.error.issues.map(({ path, message }) => `${SETTING_PREFIX}${String(path[0])}: ${message}.`),
  );
}

/** Reads `SKILLYARD_*` variables. */
export function readSettings(variables: object): Settings {
  assertNoMisspeltSetting(variables);
  const settings = parseSettings(SETTINGS, variables);
  const wantsModel = settings.LLM_URL || settings.LLM_MODEL || settings.LLM_REQUIRED === "on";
  if (wantsModel && !chatModel(settings)) {
    throw notConfigured([`A second opinion needs both ${SETTING_PREFIX}LLM_URL and ${SETTING_PREFIX}LLM_MODEL.`]);
  }
  return settings;
}

/** Reads the model's variables alone. */
export function readChatModel(variables: object): ChatModel | undefined {
  return chatModel(parseSettings(MODEL_SETTINGS, variables));
}
