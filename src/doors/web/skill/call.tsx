import { exampleInput, type SchemaRow, schemaRows } from "../../../convert/index.ts";
import type { JsonObject, Manifest } from "../../../skill/types.ts";
import { shorten } from "../text/format.ts";
import { Section } from "../ui/containers.tsx";
import { Copyable, InlineCode, Table } from "../ui/parts.tsx";

/** How many characters of each part of an author's schema are shown. */
const MAX_LENGTH = { name: 200, type: 100, description: 500, limits: 300, example: 20_000 };

function limitsOf(row: SchemaRow): string {
  const limits = Object.entries({ default: row.default, ...row.constraints }).filter(
    ([, value]) => value !== undefined,
  );
  return shorten(
    limits.map(([keyword, value]) => `${keyword}: ${JSON.stringify(value)}`).join(" · "),
    MAX_LENGTH.limits,
  );
}

export function SchemaTable({ label, schema }: { label: string; schema: JsonObject }) {
  const rows = schemaRows(schema).map((row) => [
    [<code>{shorten(row.name, MAX_LENGTH.name)}</code>, row.required && <small class="required">required</small>],
    shorten(row.type, MAX_LENGTH.type),
    [
      <InlineCode text={shorten(row.description, MAX_LENGTH.description)} />,
      limitsOf(row) && <small class="mono">{limitsOf(row)}</small>,
    ],
  ]);
  return rows.length === 0 ? null : <Table label={label} columns={[label, "Type", "Meaning"]} rows={rows} />;
}

export function CallSchema({ manifest }: { manifest: Manifest }) {
  const { interface: call, inputSchema, outputSchema } = manifest;
  const takesInput = Object.keys(inputSchema).length > 0;
  if (!call && !takesInput) return null;
  return (
    <Section title="How to call it" id="call" boxed>
      {call && (
        <p>
          Its entry point is <code>{call.entry_point || "not named"}</code>, for the runtime <code>{call.runtime}</code>
          .{" "}
          {call.call_pattern === "stdin_stdout"
            ? "It reads JSON from standard input and writes JSON to standard output."
            : call.call_pattern && ["Its call pattern is ", <code>{call.call_pattern}</code>, "."]}
        </p>
      )}
      <SchemaTable label="Input" schema={inputSchema} />
      <SchemaTable label="Output" schema={outputSchema} />
      {takesInput && (
        <div class="stack tight">
          <h3>Example input</h3>
          <Copyable
            what="the example input"
            text={shorten(JSON.stringify(exampleInput(inputSchema), null, 2), MAX_LENGTH.example)}
          />
        </div>
      )}
    </Section>
  );
}
