import type { Manifest, SkillFile } from "../skill/types.ts";
import { shellWord } from "./quote.ts";
import type { PackageSource } from "./source.ts";

const INTERPRETERS = [
  { command: ["python3"], runtime: /^python/, extension: /\.py$/ },
  { command: ["node"], runtime: /^(node|javascript)/, extension: /\.[cm]?[jt]s$/ },
  { command: ["bash"], runtime: /^(bash|sh|shell)$/, extension: /\.(ba)?sh$/ },
  { command: ["ruby"], runtime: /^ruby/, extension: /\.rb$/ },
  { command: ["perl"], runtime: /^perl/, extension: /\.pl$/ },
  { command: ["php"], runtime: /^php/, extension: /\.php$/ },
  { command: ["pwsh", "-File"], runtime: /^(pwsh|powershell)$/, extension: /\.ps1$/ },
  { command: ["deno", "run"], runtime: /^deno$/ },
  { command: ["bun"], runtime: /^bun$/ },
];

export function entryPath(manifest: Manifest): string {
  return manifest.interface?.entry_point ?? "";
}

/** The words before the entry point: by runtime, else by file ending. Empty when the file runs by itself. */
export function interpreter(manifest: Manifest): string[] {
  const runtime = manifest.interface?.runtime.toLowerCase() ?? "";
  if (runtime === "binary") return [];
  const entry = entryPath(manifest).toLowerCase();
  const found =
    INTERPRETERS.find((candidate) => candidate.runtime.test(runtime)) ??
    INTERPRETERS.find((candidate) => candidate.extension?.test(entry));
  return found?.command ?? [];
}

/** The program and its arguments, when run from the skill's folder. */
export function commandWords(manifest: Manifest): string[] {
  const words = interpreter(manifest);
  const entry = entryPath(manifest);
  return [...words, words.length === 0 || /^[-+]/.test(entry) ? `./${entry}` : entry];
}

/** `folder` is the platform's own placeholder for the skill's folder, never an author's text. */
export function commandLine(manifest: Manifest, folder?: string): string {
  if (!folder) return commandWords(manifest).map(shellWord).join(" ");
  const entry = entryPath(manifest);
  const quoted = shellWord(entry);
  return [...interpreter(manifest), quoted === entry ? `"${folder}/${entry}"` : `"${folder}"/${quoted}`].join(" ");
}

/** An entry point that runs by itself needs its executable bit, which JSON uploads and Windows ZIPs cannot carry. */
export function runnableFiles({ manifest, files }: PackageSource): SkillFile[] {
  if (interpreter(manifest).length > 0) return files;
  const entry = entryPath(manifest);
  return files.map((file) => (file.path === entry ? { ...file, executable: true } : file));
}
