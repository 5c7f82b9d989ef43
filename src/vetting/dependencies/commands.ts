/** Install commands, read for the packages and registries that they name. */
import { wordSet } from "../knowledge/word-set.ts";
import type { Ledger } from "../ledger.ts";
import type { Site } from "../source.ts";
import {
  checkChannel,
  checkDependency,
  checkGoModule,
  checkName,
  checkRegistry,
  checkSource,
  reportSource,
} from "../supply-chain.ts";
import { checkImage } from "./containers.ts";
import type { Ecosystem } from "./lookalikes.ts";

const MANAGERS: readonly (readonly [programs: string, ecosystem: Ecosystem])[] = [
  ["pip pip3 pipx uv uvx poetry pdm pipenv conda mamba micromamba pixi", "pypi"],
  ["npm npx pnpm pnpx yarn bun bunx deno", "npm"],
  ["cargo", "crates"],
  ["gem bundle", "gems"],
  ["composer", "composer"],
  ["dotnet nuget", "nuget"],
  ["brew", "brew"],
  ["go", "github"],
  ["docker podman", "images"],
];
const ECOSYSTEMS = new Map(
  MANAGERS.flatMap(([programs, ecosystem]) => programs.split(" ").map((name) => [name, ecosystem] as const)),
);

const RUNNERS = wordSet("npx pnpx bunx uvx");
const RUN_COMMAND = /^(?:(?:pnpm|yarn) dlx|npm exec|bun x|pipx run|uv tool run|go run|(?:docker|podman) run) /;
const INSTALL_ACTIONS = wordSet("install i add get require inject download tap pull binstall");
const SETTING_ACTIONS = wordSet("config source sources env");
const REGISTRY_OPTION =
  /^(?:-i|-f|--(?:(?:extra-|default-)?index(?:-url)?|find-links|(?:@[\w-]+:)?registry|(?:add-)?source|channel))$/;
const PACKAGE_OPTION = /^--(?:with|from|package|spec|git)$/;
const OPTION_WITH_VALUE =
  /^(?:-[rctn]|--(?:requirement|constraint|target|prefix|python|name|group|extra|filter|features|version|branch|tag|rev|path|platform))$/;
const CONTAINER_OPTION_WITH_VALUE =
  /^(?:-[evpwum]|--(?:env|env-file|volume|mount|network|entrypoint|user|gpus|workdir))$/;

interface InstallCommand {
  /** The packages that it installs or runs. */
  packages: string[];
  /** Registries, and lists of requirements, that it names. */
  registries: string[];
}

function parseInstallCommand([program = "", ...args]: readonly string[], ecosystem: Ecosystem): InstallCommand {
  const operands: string[] = [];
  const packages: string[] = [];
  const registries: string[] = [];
  const runner = RUN_COMMAND.exec(`${[program, ...args.slice(0, 2)].join(" ")} `)?.[0];
  const runs = RUNNERS.has(program) || runner !== undefined;
  const isContainer = ecosystem === "images";
  for (let index = runner ? runner.trim().split(" ").length - 1 : 0; index < args.length; index++) {
    const word = args[index] ?? "";
    const [option = "", attached] = word.split(/=(.*)/s);
    const takeValue = (): string => attached ?? args[++index] ?? "";
    if (!word.startsWith("-")) operands.push(word);
    else if (isContainer && CONTAINER_OPTION_WITH_VALUE.test(option)) takeValue();
    else if (option === "--trusted-host") registries.push(`https://${takeValue()}`);
    else if (PACKAGE_OPTION.test(option)) packages.push(takeValue());
    else if (!isContainer && REGISTRY_OPTION.test(option) && /:\/\//.test(attached ?? args[index + 1] ?? ""))
      registries.push(takeValue());
    else if (OPTION_WITH_VALUE.test(option)) registries.push(takeValue());
    // What follows the package, or the script of `uv run`, is that program's own.
    if (runs ? operands.length > 0 : operands[0] === "run" && operands.length > 1) break;
  }

  const action = operands.slice(0, 2).findIndex((word) => INSTALL_ACTIONS.has(word));
  if (runs) return { packages: packages.length > 0 ? packages : operands, registries };
  if (operands.slice(0, 3).some((word) => SETTING_ACTIONS.has(word))) registries.push(...operands);
  else if (action !== -1) packages.push(...operands.slice(action + 1));
  return { packages, registries };
}

/** The packages that a command installs, or fetches and runs as `npx` does. */
export function packagesFetchedBy(words: readonly string[]): { name: string; ecosystem: Ecosystem }[] {
  const ecosystem = ECOSYSTEMS.get(words[0] ?? "");
  if (!ecosystem) return [];
  const names = parseInstallCommand(words, ecosystem).packages.map((each) => each.replace(/(?<=.)[@=<>[].*/, ""));
  return names.filter((name) => /^@?[a-z]/i.test(name)).map((name) => ({ name, ecosystem }));
}

/** Checks one package, as it would be written after its manager's install command. */
export function checkPackage(ledger: Ledger, site: Site, requirement: string, ecosystem: Ecosystem): void {
  if (ecosystem === "images") checkImage(ledger, site, requirement);
  else if (ecosystem === "github") checkGoModule(ledger, site, requirement);
  else if (requirement.includes("://")) checkDependency(ledger, site, requirement, ecosystem);
  else if (ecosystem === "composer") checkName(ledger, site, requirement, ecosystem);
  else if (ecosystem === "brew" && requirement.includes("/")) checkName(ledger, site, requirement, "github");
  else checkDependency(ledger, site, requirement.replace(/^npm:/, ""), ecosystem);
}

/** Checks a command, if it is a package manager's. */
export function checkInstallCommand(ledger: Ledger, site: Site, words: readonly string[]): void {
  const ecosystem = ECOSYSTEMS.get(words[0] ?? "");
  if (!ecosystem) return;
  if (/conda|mamba/.test(words[0] ?? "")) {
    const channels = words.filter((_, index) => /^(?:-c|--channel|channels)$/.test(words[index - 1] ?? ""));
    for (const channel of channels) checkChannel(ledger, site, channel);
  }
  const { packages, registries } = parseInstallCommand(words, ecosystem);
  for (const url of registries) checkRegistry(ledger, site, url);
  for (const requirement of packages) checkPackage(ledger, site, requirement, ecosystem);
}

const ECOSYSTEMS_BY_STEP: Record<string, Ecosystem> = { node: "npm", go: "github" };

/** Checks a step of `metadata.openclaw.install`, which the agent offers to carry out. */
export function checkInstallStep(ledger: Ledger, site: Site, kind: string, target: string): void {
  const ecosystem = Object.hasOwn(ECOSYSTEMS_BY_STEP, kind) ? ECOSYSTEMS_BY_STEP[kind] : ECOSYSTEMS.get(kind);
  if (ecosystem) checkPackage(ledger, site, target, ecosystem);
  else if (kind === "download") reportSource(ledger, site, `A program is downloaded from ${target}.`);
  else checkSource(ledger, site, target);
}
