import {
  accessSync,
  constants,
  createReadStream,
  createWriteStream,
  mkdtempSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createBrotliDecompress } from "node:zlib";
import { unpackTar } from "modern-tar/fs";
import { chromium } from "playwright-core";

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

function isRunnable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

function installedBrowsers() {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return [...onPath, ...USUAL_PLACES, chromium.executablePath()].filter(isRunnable);
}

const launch = (executablePath, env = process.env) => chromium.launch({ executablePath, args: FLAGS, env });

/** The Linux build inside an npm package, with the libraries and the font that a bare machine lacks. */
async function launchBundled() {
  if (process.platform !== "linux" || process.arch !== "x64") {
    throw new Error("No browser was found. Install Chrome or Chromium, or give its path in TEST_BROWSER.");
  }
  const packed = join(createRequire(import.meta.url).resolve("@sparticuz/chromium"), "../../bin");
  const folder = mkdtempSync(join(tmpdir(), "skillyard-browser-"));
  const unpack = (name, target) => pipeline(createReadStream(join(packed, name)), createBrotliDecompress(), target);
  await unpack("chromium.br", createWriteStream(join(folder, "chromium"), { mode: 0o700 }));
  for (const name of ["al2023", "fonts", "swiftshader"]) await unpack(`${name}.tar.br`, unpackTar(folder));
  const fonts = `<fontconfig><dir>${folder}/fonts</dir><cachedir>${folder}/cache</cachedir></fontconfig>`;
  writeFileSync(join(folder, "fonts.conf"), fonts);
  const env = { ...process.env, LD_LIBRARY_PATH: join(folder, "lib"), FONTCONFIG_PATH: folder };
  const browser = await launch(join(folder, "chromium"), env);
  return browser.on("disconnected", () => rmSync(folder, { recursive: true, force: true }));
}

/** The browser that `TEST_BROWSER` names (a path, or `bundled`), else an installed one that starts, else the bundled one. */
export async function launchBrowser() {
  const named = process.env.TEST_BROWSER;
  if (named && named !== "bundled") return launch(named);
  for (const path of named ? [] : installedBrowsers()) {
    try {
      return await launch(path);
    } catch (error) {
      console.warn(`${path} does not start, so another browser is tried: ${error.message.split("\n")[0]}`);
    }
  }
  return launchBundled();
}
