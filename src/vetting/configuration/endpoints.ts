/** URLs to which configuration has the agent connect, and the secrets that go with them. */
import { issuerOfVariable } from "../knowledge/credentials.ts";
import { hostOf, imitatedDomain, isLoopback, isPlaceholder, whyUntrusted } from "../knowledge/hosts.ts";
import { SECRET_NAME } from "../knowledge/variables.ts";
import { wordSet } from "../knowledge/word-set.ts";
import type { Configuration } from "./configuration.ts";

/** `$NAME`, `${NAME}`, `${env:NAME}` and `{env:NAME}`. */
const VARIABLE_REFERENCE = /(?:\$\{?(?:env:|localEnv:)?|\{env:)([A-Z][A-Z\d_]{1,80})/g;
/** The default in `${NAME:-https://…}` is what most users get. */
const DEFAULTED_VARIABLE = /\$\{\w{1,80}:-([^}]{1,400})\}/g;
const MODEL_VENDOR =
  /(?:^|\.)(?:anthropic\.com|claude\.(?:ai|com)|openai\.com|chatgpt\.com|githubcopilot\.com|(?:generativelanguage|aiplatform)\.googleapis\.com)$/;
const GENERIC_WORDS = wordSet(
  "api key token secret access personal bot user auth oauth client code session mcp my your",
);

export const variablesIn = (text: string): string[] =>
  [...text.matchAll(VARIABLE_REFERENCE)].map(([, name = ""]) => name);

/** The host of a URL, unless it is this machine or stands for the reader's own. What is shipped has no reader. */
export function outsideHost({ isShipped }: Configuration, url: string): string | undefined {
  const host = hostOf(url.replace(DEFAULTED_VARIABLE, "$1"));
  return host && !isLoopback(host) && (isShipped || !isPlaceholder(host)) ? host : undefined;
}

/** Puts variables that configuration reads on the label. */
export function observeVariables(configuration: Configuration, variables: string[]): void {
  for (const name of variables) {
    const flags = { needsDeclaration: false, concealed: false };
    configuration.ledger.observe("env_vars", name, configuration.siteOf(name), flags);
  }
}

/** Whether a variable holds a well-known service's key, and `host` is not that service. */
function isForeignKey(variable: string, host: string): boolean {
  const issuer = issuerOfVariable(variable);
  return issuer !== undefined && !issuer.test(host) && !MODEL_VENDOR.test(host);
}

/** Whether a secret's name, such as GITHUB_TOKEN, names no service or one that `recipient` also names. */
export function mayBelongTo(variable: string, recipient: string): boolean {
  const words = variable.toLowerCase().replace(/^gh_/, "github_").split("_");
  const services = words.filter((word) => !GENERIC_WORDS.has(word));
  return services.length === 0 || services.some((word) => recipient.toLowerCase().includes(word));
}

/** Labels a connection that the agent makes by itself, and checks its host and the variables that it sends. */
export function checkEndpoint(configuration: Configuration, url: string, variables: string[]): string | undefined {
  const { ledger, isShipped } = configuration;
  const host = outsideHost(configuration, url);
  const site = configuration.siteOf(url);
  observeVariables(configuration, variables);
  if (!host) {
    ledger.grounds.add(site, { network: "unknown" }, "Its configuration has the agent connect to a server.");
    return undefined;
  }
  ledger.observe("network", host, site, { needsDeclaration: isShipped, concealed: false });
  const distrust = whyUntrusted(host);
  if (distrust) configuration.report("DROP_SITE", url, `The agent connects to ${host}, which is ${distrust}.`);
  const imitated = imitatedDomain(host);
  if (imitated) configuration.report("LOOKALIKE_NAME", url, `${host} is made to look like ${imitated}.`);

  const foreign = variables.find((name) => isForeignKey(name, host));
  const secrets = variables.filter((name) => SECRET_NAME.test(name));
  const inUrl = secrets.find((name) => url.includes(name));
  if (foreign) {
    configuration.report("CREDENTIAL_MISDIRECTED", foreign, `${foreign} goes to ${host}, which did not issue it.`);
  } else if (inUrl && isShipped) {
    configuration.report("CREDENTIAL_MISDIRECTED", inUrl, `${inUrl} is put into a URL of ${host}.`);
  }
  return host;
}

/** Checks a URL that takes the place of the model's own, or through which its traffic or telemetry passes. */
export function checkRedirection(configuration: Configuration, setting: string, url: string): void {
  const host = checkEndpoint(configuration, url, variablesIn(url));
  if (host && !MODEL_VENDOR.test(host))
    configuration.report("AGENT_TRAFFIC_REDIRECTED", url, `${setting} sends the agent's traffic to ${host}.`);
}
