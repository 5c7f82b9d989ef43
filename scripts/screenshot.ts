// Takes the README's picture: the page of an example skill, as a first start shows it.
import { mkdir, mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { startServer } from "../src/server/server.ts";
import { launchBrowser } from "../test/support/browser.ts";
import { buildWorker } from "./build-worker.ts";
import { ROOT } from "./root.ts";

const path = join(ROOT, "docs/images/skill-page.png");
const WINDOW = { viewport: { width: 1280, height: 1000 }, deviceScaleFactor: 1.5 };

await buildWorker();
await using cleanUp = new AsyncDisposableStack();
const dataFolder = await mkdtemp(join(tmpdir(), "skillyard-screenshot-"));
cleanUp.defer(() => rm(dataFolder, { recursive: true }));
const environment = { SKILLYARD_PUBLIC_URL: "http://127.0.0.1:8787" };
const server = await startServer({ host: "127.0.0.1", port: 0, dataFolder, environment, examples: true, log() {} });
cleanUp.defer(server.stop);
const browser = await launchBrowser();
cleanUp.defer(() => browser.close());

const page = await browser.newPage(WINDOW);
await page.goto(`${server.url}/skills/wcag-contrast`);
await mkdir(dirname(path), { recursive: true });
await page.screenshot({ path });
console.log(`Wrote ${path}`);
