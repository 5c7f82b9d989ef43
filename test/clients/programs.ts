import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { expect, onTestFinished } from "vitest";
import { createSandbox } from "../../scripts/third-party.ts";
import { readFolder } from "../support/unzip.ts";

const modules = join(import.meta.dirname, "../../node_modules");

/** Files by path as text, without the notes that installers keep among them. */
export function asTexts(files) {
  const entries = Object.entries(files).filter(([path]) => !/^\.(clawhub|skillyard)/.test(path));
  return Object.fromEntries(entries.map(([path, { bytes }]) => [path, bytes.toString("latin1")]));
}

/** Someone's computer for one test: the real `clawhub` and `skills`, with a home of their own, set to this marketplace. */
export async function computer(market, key = undefined) {
  const sandbox = await createSandbox();
  onTestFinished(() => sandbox.remove());
  const config = join(sandbox.home, "clawhub.json");
  if (key) writeFileSync(config, JSON.stringify({ registry: market.url, token: key }));
  const env = {
    CLAWHUB_SITE: market.url,
    CLAWHUB_REGISTRY: market.url,
    CLAWHUB_CONFIG_PATH: config,
    CLAWHUB_WORKDIR: sandbox.home,
    SKILLS_API_URL: market.url,
  };

  async function run(name, args, succeeds) {
    const { code, stdout, stderr } = await sandbox.run(join(modules, ".bin", name), args, { env });
    const printed = stripVTControlCharacters(stdout + stderr);
    expect(code === 0, `${name} ${args.join(" ")}\n${printed}`).toBe(succeeds);
    return printed;
  }

  return {
    clawhub: (...args) => run("clawhub", args, true),
    clawhubFails: (...args) => run("clawhub", args, false),
    skills: (...args) => run("skills", args, true),
    /** Installs into `.agents/skills`. */
    skillsAdd: (url) => run("skills", ["add", url, "--agent", "codex", "--yes"], true),
    home: sandbox.home,
    read: (folder) => asTexts(readFolder(join(sandbox.home, folder))),

    /** Writes files, given as `asTexts` gives them, into a new folder of that name. */
    folder(name, files) {
      const folder = join(mkdtempSync(join(sandbox.home, "work-")), name);
      for (const [path, text] of Object.entries(files)) {
        mkdirSync(dirname(join(folder, path)), { recursive: true });
        writeFileSync(join(folder, path), text, "latin1");
      }
      return folder;
    },
  };
}

/** A publish as clawhub 0.20 sends it. */
export function publishForm(payload, files) {
  const form = new FormData();
  form.set("payload", JSON.stringify({ changelog: "", acceptLicenseTerms: true, tags: ["latest"], ...payload }));
  for (const [path, text] of Object.entries(files)) form.append("files", new Blob([Buffer.from(text, "latin1")]), path);
  return form;
}
