import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, dirname, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
];

const ADVICE = "Install Chromium or Chrome, or give its path in TEST_BROWSER.";

function onPath(name: string): string[] {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => join(folder, name)).filter(existsSync);
}

/** A file is not enough: Ubuntu's `chromium-browser` can be a script that only asks for a snap. */
function starts(path: string): boolean {
  // On Windows, --version opens a window.
  if (process.platform === "win32") return existsSync(path);
  return spawnSync(path, ["--version"]).status === 0;
}

/** The browser that `TEST_BROWSER` names, else one on PATH, in a usual place, or installed by Playwright. */
function findBrowser(): string | undefined {
  if (process.env.TEST_BROWSER) return process.env.TEST_BROWSER;
  return [...NAMES.flatMap(onPath), ...USUAL_PLACES, chromium.executablePath()].find(starts);
}

function runInstaller(program: string, words: string[]): void {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  spawnSync(program, words, { env, stdio: ["ignore", "inherit", "inherit"] });
}

function installFromDebian(): void {
  console.warn("The tests need a browser and found none. Installing the package chromium with apt-get.");
  runInstaller("apt-get", ["update", "-qq"]);
  runInstaller("apt-get", ["install", "-qq", "--yes", "--no-install-recommends", "chromium", "fonts-liberation"]);
}

function installFromPlaywright(): void {
  console.warn("The tests need a browser, and apt-get cannot supply one here. Downloading Playwright's Chromium.");
  const playwright = dirname(createRequire(import.meta.url).resolve("playwright-core/package.json"));
  runInstaller(process.execPath, [join(playwright, "cli.js"), "install", "--no-shell", "chromium"]);
}

/** Installs a browser if there is none. If that fails, only the tests that need one fail. */
export function ensureBrowser(): void {
  if (findBrowser()) return;
  const canUseApt = process.getuid?.() === 0 && onPath("apt-get").length > 0;
  const installers = canUseApt ? [installFromDebian, installFromPlaywright] : [installFromPlaywright];
  for (const install of installers) {
    install();
    const path = findBrowser();
    if (path) {
      console.warn(`The tests use ${path}`);
      return;
    }
  }
  console.warn(`No browser could be installed, so the tests of the web pages will fail. ${ADVICE}`);
}

export async function launchBrowser(): Promise<Browser> {
  const path = findBrowser();
  if (!path) throw new Error(`No browser was found. ${ADVICE}`);
  const executablePath = existsSync(path) ? path : onPath(path)[0];
  if (!executablePath) throw new Error(`TEST_BROWSER is "${path}", but there is no such program. ${ADVICE}`);
  return chromium.launch({ executablePath, args: FLAGS });
}
