import { spawn } from "node:child_process";
import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { Client } from "./client.ts";
import { CliError, EXIT } from "./errors.ts";
import { readJson, send } from "./http.ts";
import { explainForeignStatus } from "./network-errors.ts";
import { oneLine, printNote, progress } from "./output.ts";

// The device flow of RFC 8628: the user approves a short code in any browser, while the command polls for the key.

const DEFAULT_POLL_SECONDS = 5;
const SLOW_DOWN_SECONDS = 5;

const StartedLogin = z.object({
  device_code: z.string(),
  user_code: z.string(),
  verification_uri: z.url({ protocol: /^https?$/ }),
  expires_in: z.number(),
  interval: z.number().min(1).catch(DEFAULT_POLL_SECONDS),
});
type StartedLogin = z.infer<typeof StartedLogin>;

const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ["open"],
  win32: ["rundll32", "url.dll,FileProtocolHandler"],
};

/** A failure is no error: the URL has been printed, and may be opened on another device. */
function openBrowser(url: string): void {
  const { BROWSER } = process.env;
  if (BROWSER === "none" || !(BROWSER || process.stderr.isTTY)) return;
  const [program = "xdg-open", ...words] = BROWSER ? [BROWSER] : (OPENERS[process.platform] ?? []);
  spawn(program, [...words, url], { stdio: "ignore", detached: true })
    .on("error", () => printNote("No browser could be started here. Open that URL yourself."))
    .unref();
}

async function awaitKey(origin: string, { device_code, expires_in, interval }: StartedLogin): Promise<string> {
  using _waiting = progress("Waiting for your approval");
  const deadline = Date.now() + expires_in * 1000;
  let seconds = interval;
  while (Date.now() < deadline) {
    await sleep(seconds * 1000);
    const response = await send(new URL("/api/cli/device/token", origin), {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify({ device_code }),
      idempotent: true,
    });
    const { access_token, error } = Object(await readJson(response).catch(() => ({})));
    if (typeof access_token === "string") return access_token;
    if (error === "expired_token") break;
    if (error === "access_denied")
      throw new CliError("LOGIN_REFUSED", "The login was refused in the browser.", EXIT.authentication);
    if (error === "slow_down") seconds += SLOW_DOWN_SECONDS;
    else if (error !== "authorization_pending") {
      const { status } = response;
      throw new CliError("UNEXPECTED_ANSWER", `${origin} responded with ${status}. ${explainForeignStatus(status)}`);
    }
  }
  throw new CliError("LOGIN_EXPIRED", "The code was not approved in time. Log in again.", EXIT.authentication);
}

/** Returns a new key, with those of the scopes that the approving user holds. */
export async function keyFromBrowser(origin: string, scopes: string[]): Promise<string> {
  const request = { label: `skillyard on ${hostname()}`, scopes };
  const login = StartedLogin.safeParse(await new Client(origin).post("/api/cli/device/code", request)).data;
  if (!login) throw new CliError("UNEXPECTED_ANSWER", `${origin} offers no login through the browser. Paste a key.`);
  const page = new URL(login.verification_uri);
  printNote(`Open ${page.href}\nApprove it there if it shows the code ${oneLine(login.user_code)}.`);
  // A registry may not make this computer open another site.
  if (page.origin === origin) openBrowser(page.href);
  return awaitKey(origin, login);
}
