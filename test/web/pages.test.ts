import { createRequire } from "node:module";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { launchBrowser } from "../support/browser.ts";
import { useMarketplace } from "../support/marketplace.ts";
import { buildScenery, MARKUP, MARKUP_FILE } from "./scenery.ts";

const market = useMarketplace();
let browser;
let scenery;

beforeAll(async () => {
  [browser, scenery] = await Promise.all([launchBrowser(), buildScenery(market)]);
});
afterAll(() => browser?.close());

const AXE = createRequire(import.meta.url).resolve("axe-core/axe.min.js");
const ERROR_PAGES = { "not found": 404, "wrong device code": 400 };

/** The pages that only a form leads to: what is typed, the button, and what then shows. */
const AFTER_A_FORM = {
  "refused upload": [{ "SKILL.md": `---\nname: a\nname: ${MARKUP}\n---` }, "Check", ".line.danger"],
  "refused form": [{ Username: MARKUP, "Mail address": "a@example.com" }, "Create the account", ".fault"],
  "new key": [{}, "Make the key", ".copyable"],
};

async function newPage() {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  return page;
}

async function sendForm(page, [typed, button, outcome]) {
  for (const [label, text] of Object.entries(typed)) await page.getByLabel(label).fill(text);
  await page.getByRole("button", { name: button }).click();
  await page.locator(outcome).waitFor();
  await page.waitForLoadState();
}

/** The pages that must show the hostile text, so that finding no injected element there means something. */
const SHOWS_MARKUP = [
  ...["search", "search with markup", "owner", "agent", "collections", "collection", "skill with markup", "vetting"],
  ...["source", "rendered file", "versions", "diff", "reviews", "verdict", "appeals", "settings", "keys", "device"],
  ...["browser login", "review of a version", "cases", "audit", "refused upload"],
];

/** Runs in the page, because axe's whole report is slow to copy out of it. */
async function seriousViolations(runOnly) {
  const { violations } = await globalThis.axe.run({
    resultTypes: ["violations"],
    // `region` visits every node, and its findings are only ever moderate.
    ...(runOnly ? { runOnly } : { rules: { region: { enabled: false } } }),
  });
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`);
}

it("has every kind of page accessible in light and dark, fit for 360 px, and free of uploaded markup", async () => {
  const page = await newPage();
  await page.addInitScript({ path: AXE });
  let mishaps = [];
  page.on("pageerror", (error) => mishaps.push(error.message));
  page.on("console", (message) => /Content Security Policy/.test(message.text()) && mishaps.push(message.text()));
  page.on("request", (request) => request.url().startsWith(market.url) || mishaps.push(request.url()));

  for (const { name, path, client } of scenery.pages) {
    mishaps = [];
    await page.setExtraHTTPHeaders(client.key ? { "X-API-KEY": client.key } : {});
    await page.setViewportSize({ width: 1280, height: 800 });
    await page.emulateMedia({ colorScheme: "light" });
    const status = (await page.goto(market.url + path)).status();
    if (AFTER_A_FORM[name]) await sendForm(page, AFTER_A_FORM[name]);
    const light = await page.evaluate(seriousViolations);
    await page.setViewportSize({ width: 360, height: 800 });
    await page.emulateMedia({ colorScheme: "dark" });
    // Only these rules can give another result in other colours or at another width.
    const dark = await page.evaluate(seriousViolations, [
      "color-contrast",
      "link-in-text-block",
      "scrollable-region-focusable",
    ]);
    const { text, ...layout } = await page.evaluate(() => ({
      width: document.documentElement.scrollWidth,
      injected: document.querySelectorAll("#injected, script:not([src]), [onerror], [href^='javascript:']").length,
      headings: document.querySelectorAll("h1").length,
      text: document.body.textContent,
    }));
    expect.soft({ status, light, dark, mishaps, ...layout }, name).toEqual({
      ...{ status: ERROR_PAGES[name] ?? 200, light: [], dark: [], mishaps: [] },
      ...{ width: 360, injected: 0, headings: 1 },
    });
    if (SHOWS_MARKUP.includes(name)) expect.soft(text, name).toContain(MARKUP);
    if (name === "source" || name === "diff") expect.soft(text, name).toContain(MARKUP_FILE);
  }
}, 600_000);

it("keeps markup as text in the feeds, the sitemap, the badge and raw files", async () => {
  const page = await newPage();
  const { anonymous } = market;
  const llms = (await anonymous.get("/llms.txt")).text();
  const feeds = [...llms.matchAll(/\((http[^)]+\.(?:xml|atom|rss))\)/g)].map(([, url]) => url);
  expect(feeds).not.toEqual([]);
  for (const path of [...feeds, "/sitemap.xml?part=1", `${scenery.marked}/badge.svg`]) {
    const found = await page.evaluate((xml) => {
      const parsed = new DOMParser().parseFromString(xml, "application/xml");
      return {
        faults: parsed.querySelectorAll("parsererror, img, script").length,
        text: parsed.documentElement.textContent,
      };
    }, (await anonymous.get(path)).text());
    expect(found.faults, path).toBe(0);
    expect(found.text, path).toMatch(feeds.includes(path) ? "onerror=alert(1)" : /skills\/|v2\.0\.0 check first/);
  }
  await page.goto(`${market.url}${scenery.marked}/raw/${encodeURIComponent(MARKUP_FILE)}`);
  expect(await page.locator("#injected").count()).toBe(0);
  expect(await page.textContent("body")).toContain(MARKUP);
});

it("has no link that leads nowhere", async () => {
  const seen = new Set();
  for (const { name, path, client } of scenery.pages) {
    const html = (await client.get(path, { Accept: "text/html" })).text();
    for (const [, escaped] of html.replaceAll("&#39;", "'").matchAll(/href="(\/[^"#]*)/g)) {
      const href = escaped.replaceAll("&amp;", "&");
      // One link of each shape stands for the others.
      const shape = href.replace(/[0-9a-f-]{24,}|=[^&]*|(?<=^\/(docs|errors)\/).*/g, "");
      if (seen.has(shape)) continue;
      seen.add(shape);
      expect.soft((await client.get(href, { Accept: "text/html" })).status, `${href} on ${name}`).toBeLessThan(400);
    }
  }
  expect(seen.size).toBeGreaterThan(60);
});

it("takes odd parameters without a fault", async () => {
  const names = ["page", "before", "days", "sort", "view", "file", "done", "next", "name", "capability", "format"];
  for (const [index, { name, path, client }] of scenery.pages.entries()) {
    const url = new URL(path, market.url);
    for (const parameter of names) url.searchParams.set(parameter, ["1e999", "__proto__", "\0%"][index % 3]);
    expect.soft((await client.get(url.href, { Accept: "text/html" })).status, name).toBeLessThan(500);
  }
});

it.each(["home", "skill"])("transfers under 60 KB for the %s page", async (wanted) => {
  const page = await newPage();
  await page.goto(market.url + scenery.pages.find(({ name }) => name === wanted).path);
  const sizes = await page.evaluate(() => performance.getEntries().flatMap((entry) => entry.transferSize ?? []));
  expect(sizes.filter((size) => size > 0).length).toBeGreaterThanOrEqual(4);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(60_000);
});
