import { z } from "zod";
import { Problem } from "./problems.ts";

const onOff = z.enum(["on", "off"]);
const count = z.coerce.number().int().positive();
const commaList = (text: string): string[] => text.split(/[\s,]+/).filter(Boolean);
const DOMAIN = /^[a-z0-9-]+(\.[a-z0-9-]+)+$/;
const MIN_SECRET_LENGTH = 32;

const isOpenOrClosed = (text: string): text is "open" | "closed" => text === "open" || text === "closed";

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
  REQUESTS_PER_MINUTE: count.prefault(3000).describe("For each key, else each IP address."),
  UPLOADS_PER_DAY: count.prefault(1000).describe("New versions and rescans for each account."),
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
});

export type Settings = z.output<typeof SETTINGS>;

/** Whether even reading the marketplace takes an account. */
export function isPrivateMarketplace({ ACCESS }: Pick<Settings, "ACCESS">): boolean {
  return ACCESS === "private";
}

export const SETTING_PREFIX = "SKILLYARD_";

/** Reads `SKILLYARD_*` variables. An empty one counts as unset. */
export function readSettings(variables: object): Settings {
  const given = Object.entries(variables)
    .filter(([name, value]) => name.startsWith(SETTING_PREFIX) && value !== undefined && String(value).trim() !== "")
    .map(([name, value]) => [name.slice(SETTING_PREFIX.length), String(value).trim()]);
  const result = SETTINGS.safeParse(Object.fromEntries(given));
  if (result.success) return result.data;
  const messages = result.error.issues.map((issue) => `${SETTING_PREFIX}${String(issue.path[0])}: ${issue.message}.`);
  throw new Problem("NOT_CONFIGURED", messages.join(" "), { fix: "The operator must correct these settings." });
}
