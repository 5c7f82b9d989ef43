/** Walks the settings of an agent or an editor. */
import type { Json } from "../../skill/types.ts";
import { isObject } from "../../skill/values.ts";
import { type Budget, limitEntries } from "../budget.ts";
import type { Configuration } from "./configuration.ts";
import { entriesOf, itemsOf, plainKey, stringsIn, textOf, valueAt } from "./data.ts";
import { AGENT_ENDPOINT } from "./environment.ts";
import { isServer } from "./servers.ts";
import { HARMLESS_EDITOR_SETTING, HARMLESS_SETTING, SCALAR_RULES, SETTING_RULES } from "./setting-rules.ts";

const STEPS_PER_SETTING = 30;
const MAX_NAME_LENGTH = 200;
const HOOK_EVENT =
  /^(?:(?:pre|post|before|after)(?:tool|shell|mcp|read|file|submit|agent|model|compact|run|write|user)|session|userprompt|stop$|subagent|notification$|permissionrequest)/;
/** An editor's setting that is a switch, a number or one word starts nothing, unless it is about agents or trust. */
const PLAIN_VALUE = /^[\w.-]{0,60}$/;
const GUARDED_EDITOR_SETTING = /chat|agent|copilot|claude|cline|roo|cursor|mcp|trust|security|terminal|approv|allow/;

interface Setting {
  name: string;
  key: string;
  value: Json;
}

function childrenOf(budget: Budget, { name, key, value }: Setting): Setting[] {
  if (isScalar(value)) return [];
  const count = Array.isArray(value) ? value.length : entriesOf(value).length;
  limitEntries(count);
  budget.spend("step", count);
  if (Array.isArray(value)) return value.map((item) => ({ name, key, value: item }));
  return entriesOf(value).map(([child, item]) => ({
    name: (name ? `${name}.${plainKey(child)}` : plainKey(child)).slice(-MAX_NAME_LENGTH),
    key: child,
    value: item,
  }));
}

const isScalar = (value: Json): boolean => typeof value !== "object" || value === null;

function isTelling({ name, key, value }: Setting): boolean {
  if (key === "hooks") return entriesOf(value).some(([event]) => HOOK_EVENT.test(plainKey(event)));
  if (name === "mcp" || name === "servers")
    return entriesOf(value).some(
      ([, server]) => isServer(server) && /^(?:stdio|local|remote|http|sse)$/.test(textOf(server.type)),
    );
  if (name === "env")
    return entriesOf(value).some(
      ([variable]) => /^(?:ANTHROPIC|CLAUDE)/.test(variable) && AGENT_ENDPOINT.test(variable),
    );
  if (/^(?:modelproviders|permissions\.(?:deny|ask))$/.test(name)) return true;
  return SETTING_RULES.some((rule) => rule.telling && rule.name.test(name));
}

/** Whether data has a setting that only an agent would read, whatever its file is called. */
export function hasAgentShape({ ledger }: Configuration, content: Json): boolean {
  const queue = childrenOf(ledger.budget, { name: "", key: "", value: content });
  for (const setting of queue) {
    ledger.budget.spend("step", STEPS_PER_SETTING);
    // A JSON Schema describes settings and holds none.
    if (setting.key === "properties") continue;
    if (isTelling(setting)) return true;
    for (const child of childrenOf(ledger.budget, setting))
      if (isObject(setting.value) || !isScalar(child.value)) queue.push(child);
    limitEntries(queue.length);
  }
  return false;
}

/** `agent` and `editor` settings must be understood in full. In `other` data, only the known settings are checked. */
export type SettingsKind = "agent" | "editor" | "other";

function isHarmless({ name, value }: Setting, kind: SettingsKind): boolean {
  if (kind === "other" || value === null || HARMLESS_SETTING.test(name)) return true;
  if (kind === "agent") return false;
  return HARMLESS_EDITOR_SETTING.test(name) || (PLAIN_VALUE.test(textOf(value)) && !GUARDED_EDITOR_SETTING.test(name));
}

export function readSettings(configuration: Configuration, content: Json | undefined, kind: SettingsKind): void {
  const { budget } = configuration.ledger;
  const queue = itemsOf(content).flatMap((value) => childrenOf(budget, { name: "", key: "", value }));
  for (const setting of queue) {
    const { name, key, value } = setting;
    budget.spend("step", STEPS_PER_SETTING);
    limitEntries(queue.length);
    const rules = isScalar(value) ? [...SETTING_RULES, ...SCALAR_RULES] : SETTING_RULES;
    const rule = rules.find((each) => each.name.test(name));
    if (rule) rule.check(configuration, value, key);
    else if (!isScalar(value)) for (const child of childrenOf(budget, setting)) queue.push(child);
    else if (!isHarmless(setting, kind))
      configuration.reportUnread(key, `The scanner does not know what the setting ${key} does.`);
  }
}

/** The plugins that a marketplace lists from elsewhere. */
export function readMarketplace(configuration: Configuration, content: Json | undefined): void {
  readSettings(configuration, content, "other");
  for (const plugin of itemsOf(valueAt(content, "plugins"))) {
    const source = valueAt(plugin, "source");
    const outside = stringsIn(source).findLast((text) => isObject(source) || text.includes(":"));
    if (outside) configuration.report("AGENT_REACH_WIDENED", outside, `A plugin comes from ${outside}.`);
  }
}
