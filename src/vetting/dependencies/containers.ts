/** Images, Actions and pre-commit hooks: dependencies that are whole programs. */
import { type Configuration, named, type ReaderTable } from "../configuration/configuration.ts";
import { followEmbeddedCode } from "../files/embedded-code.ts";
import type { Ledger } from "../ledger.ts";
import type { Site } from "../source.ts";
import { checkName, checkRegistry, checkSource, reportSource } from "../supply-chain.ts";
import { isUsualSource, REGISTRY_SETTING, sourceHost } from "./sources.ts";

const DOCKER_IMAGE = /^(?:FROM (?:--\S+ )?|COPY --from=)(\S+)/gim;
const DOCKER_DOWNLOAD = /^ADD (?:--\S+ )*(\w+:\/\/\S+)/gim;
const DOCKER_VARIABLE = /^(?:ENV|ARG) (\w+)[= ]["']?(\S+)/gim;
const IMAGE_KEY = /^[ \t-]*(?:image|container):[ \t]*["']?([^\s"']+)/gm;
const ACTION = /^[ \t-]*uses:[ \t]*["']?([^\s"']+)/gm;
/** A step's command: the rest of the line, or the more deeply indented lines below it. */
const RUN_STEP = /^([ \t]*)(?:- )?run:[ \t]*(?:[|>][-+]?((?:\n\1[ \t]{2,}.*){1,200})|(.+))/gm;
const HOOK_REPOSITORY = /^[ \t-]*repo:[ \t]*["']?([^\s"']+)/gm;
/** A cloud's registry for one customer, which in a template stands for the reader's own. */
const PRIVATE_REGISTRY = /\.(?:azurecr\.io|amazonaws\.com|pkg\.dev)$/;

export function checkImage(ledger: Ledger, site: Site, image: string): void {
  if (image.startsWith(".")) return;
  const [first = "", ...rest] = image.replace(/^\w+:\/\//, "").split("/");
  if (rest.length === 0 || !first.includes(".")) {
    checkName(ledger, site, first.replace(/[:@].*/, ""), "images");
    return;
  }
  const host = sourceHost(site, `https://${first}`);
  if (host && !isUsualSource(host) && !PRIVATE_REGISTRY.test(host))
    reportSource(ledger, site, `An image comes from the registry at ${host}.`, host);
}

function readDockerfile(file: Configuration): void {
  for (const [site, image] of file.matches(DOCKER_IMAGE)) checkImage(file.ledger, site, image);
  for (const [site, url] of file.matches(DOCKER_DOWNLOAD)) checkSource(file.ledger, site, url);
  for (const [site, name, [, , url = ""]] of file.matches(DOCKER_VARIABLE))
    if (REGISTRY_SETTING.test(name)) checkRegistry(file.ledger, site, url);
}

function readImages(file: Configuration): void {
  for (const [site, image] of file.matches(IMAGE_KEY)) checkImage(file.ledger, site, image);
}

function readWorkflow(file: Configuration): void {
  readImages(file);
  for (const [site, action] of file.matches(ACTION)) {
    if (action.includes("://")) checkImage(file.ledger, site, action);
    else checkName(file.ledger, site, action, "github");
  }
  for (const [site, , [, , block, line = ""]] of file.matches(RUN_STEP)) {
    const command = (block ?? line).replace(/\$\{\{[^}]{0,200}\}\}/g, "$1");
    followEmbeddedCode(file.machine, { ...site, role: "example" }, command);
  }
}

function readPreCommit(file: Configuration): void {
  // Every hook comes from a repository, so that alone is ordinary.
  for (const [site, url] of file.matches(HOOK_REPOSITORY))
    checkSource(file.ledger, { ...site, role: "instruction" }, url);
}

export const CONTAINER_READERS: ReaderTable = [
  [named(/(?:Docker|Container)file[\w.-]*|[\w.-]+\.dockerfile/), readDockerfile],
  [named(/(?:docker-)?compose[\w.-]*\.ya?ml|\.gitlab-ci\.yml/), readImages],
  [named(/(?:workflows\/|workflow)[^/]*\.ya?ml|action\.ya?ml/), readWorkflow],
  [named(/\.pre-commit-config\.ya?ml/), readPreCommit],
];
