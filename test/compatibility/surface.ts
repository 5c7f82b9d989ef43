// Lists everything that a build offers to programs.
import { existsSync, readFileSync } from "node:fs";
import { mkdtemp } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Command } from "commander";
import { build } from "esbuild";
import { NODE_BUNDLE } from "../../scripts/build-node.ts";
import { importLibrary } from "./library.ts";
import { type Json, type Marketplace, packageJson, rpcCall, succeed } from "./product.ts";
import { addSchema, dereference, type Surface } from "./shapes.ts";

const TABLES_FILE = "test/compatibility/tables.ts";

/** The first release is older than that file. */
const FIRST_RELEASE_TABLES = `
  export { createProgram } from "./src/cli/program.ts";
  export { doors } from "./src/doors/index.ts";
  export { PROBLEMS } from "./src/problems.ts";
  export { SETTINGS } from "./src/settings.ts";`;

/** The doors use JSX and text imports, so Node can load them only as a bundle. */
async function loadTables(root: string, scratch: string): Promise<Json> {
  const outdir = await mkdtemp(join(scratch, "tables-"));
  const contents = existsSync(join(root, TABLES_FILE)) ? `export * from "./${TABLES_FILE}";` : FIRST_RELEASE_TABLES;
  await build({
    ...NODE_BUNDLE,
    absWorkingDir: root,
    stdin: { contents, resolveDir: root },
    outdir,
    entryNames: "tables",
    outExtension: { ".js": ".mjs" },
    loader: { ".wasm": "empty" },
  });
  return import(pathToFileURL(join(outdir, "tables.mjs")).href);
}

function addRoutes(surface: Surface, doors: Json[]): void {
  for (const { method, path, access } of doors.flatMap((door) => door.routes)) {
    // A caller sees neither the name of a path parameter nor its pattern.
    const name = `route ${method} ${path.replace(/:\w+(\{[^/]*\})?/g, "*")}`;
    surface.set(name, {});
    if (access === "open" || access === "public") surface.set(`${name} without a key`, { parent: name });
  }
}

function addOperation(surface: Surface, name: string, operation: Json, document: Json): void {
  surface.set(name, {});
  surface.set(`${name} operationId ${operation.operationId}`, { parent: name });
  const input = { document, parent: name, direction: "input" } as const;
  for (const entry of operation.parameters ?? []) {
    const { in: location, name: parameter, required, schema } = dereference(entry, document);
    if (location === "path") continue;
    addSchema(surface, schema, { ...input, name: `${name} ${location} ${parameter}`, required });
  }
  const body = dereference(operation.requestBody, document);
  for (const [type, { schema }] of Object.entries<Json>(body?.content ?? {})) {
    addSchema(surface, schema, { ...input, name: `${name} body ${type}` });
  }
  if (body?.required) surface.set(`${name} body`, { ...input, required: true });
  for (const [status, entry] of Object.entries(operation.responses)) {
    // Which refusals an operation lists is documentation. Their fields are compared once, as one schema.
    const isSuccess = /^[23]/.test(status);
    const response = isSuccess ? `${name} response ${status}` : "error response";
    surface.set(response, isSuccess ? { parent: name } : {});
    for (const [type, { schema }] of Object.entries<Json>(dereference(entry, document).content ?? {})) {
      // A body that is described only as a string is a file. Describing its content later changes no response.
      const described = schema?.type === "string" ? {} : schema;
      addSchema(surface, described, { document, parent: response, direction: "output", name: `${response} ${type}` });
    }
  }
}

async function addApi(surface: Surface, market: Marketplace): Promise<void> {
  const document = await succeed(market, "GET /openapi.json");
  for (const [path, operations] of Object.entries<Json>(document.paths)) {
    for (const [method, operation] of Object.entries(operations)) {
      addOperation(surface, `API ${method.toUpperCase()} ${path.replace(/\{\w+\}/g, "*")}`, operation, document);
    }
  }
}

async function addMcpTools(surface: Surface, market: Marketplace): Promise<void> {
  const { result } = await succeed(market, "POST /mcp", market.adminKey, rpcCall("tools/list"));
  for (const { name, inputSchema, outputSchema } of result.tools) {
    const tool = `MCP tool ${name}`;
    addSchema(surface, inputSchema, { name: tool, document: inputSchema, direction: "input" });
    if (!outputSchema) continue;
    const place = { name: `${tool} result`, parent: tool, document: outputSchema };
    addSchema(surface, outputSchema, { ...place, direction: "output" });
  }
}

function addCommand(surface: Surface, command: Command, name: string, parent?: string): void {
  surface.set(name, { parent });
  const input = { parent: name, direction: "input" } as const;
  for (const option of command.options) {
    const shape = { ...input, required: option.mandatory, values: option.argChoices };
    const types = [option.required || option.optional ? "a value" : "a bare flag"];
    for (const flag of [option.short, option.long].filter(Boolean)) surface.set(`${name} ${flag}`, { ...shape, types });
  }
  for (const [index, { required, variadic, argChoices }] of command.registeredArguments.entries()) {
    const types = variadic ? ["one word", "several words"] : ["one word"];
    surface.set(`${name} argument ${index + 1}`, { ...input, required, types, values: argChoices });
  }
  for (const child of command.commands) {
    for (const word of [child.name(), ...child.aliases()]) addCommand(surface, child, `${name} ${word}`, name);
  }
}

function addSettings(surface: Surface, settings: Json): void {
  const schema = settings.toJSONSchema({ io: "input", unrepresentable: "any" });
  addSchema(surface, schema, { name: "settings", document: schema, direction: "input" });
}

async function addLibrary(surface: Surface, root: string): Promise<void> {
  const { exports } = packageJson(root);
  for (const path of Object.keys(exports)) surface.set(`package export ${path}`, {});
  const library = await importLibrary(root);
  for (const [name, value] of Object.entries(library)) {
    surface.set(`library export ${name}`, { direction: "output", types: [typeof value] });
  }
  // Types exist only in the declarations, as `export { a, type B as C }` or `export declare function d`.
  const declarations = readFileSync(join(root, exports["."].types), "utf8");
  const lists = [...declarations.matchAll(/^export (?:type )?\{([^}]*)\}/gm)].flatMap(([, list = ""]) =>
    list.split(","),
  );
  const singles = declarations.match(/^export (?:declare )?(?:function|const|class|interface|type) \w+/gm) ?? [];
  for (const words of [...lists, ...singles]) surface.set(`library declaration ${words.trim().split(" ").at(-1)}`, {});
}

export async function readSurface(root: string, market: Marketplace, scratch: string): Promise<Surface> {
  const surface: Surface = new Map();
  const { doors, PROBLEMS, SETTINGS, createProgram } = await loadTables(root, scratch);
  addRoutes(surface, doors);
  await addApi(surface, market);
  for (const [code, [status]] of Object.entries<Json>(PROBLEMS)) surface.set(`error code ${code} (${status})`, {});
  await addMcpTools(surface, market);
  addCommand(surface, createProgram(), "command skillyard");
  addSettings(surface, SETTINGS);
  await addLibrary(surface, root);
  return surface;
}
