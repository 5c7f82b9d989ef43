import { exampleInput, type SchemaRow, schemaRows } from "../../../convert/index.ts";
import type { JsonObject, Manifest } from "../../../skill/types.ts";
import { shorten } from "../text/format.ts";
import { Copyable, Section, Table, Ticked } from "../ui/parts.tsx";

function limitsOf(row: SchemaRow): string {
  const limits = Object.entries({ default: row.default, ...row.constraints }).filter(
    ([, value]) => value !== undefined,
  );
  return shorten(limits.map(([keyword, value]) => `${keyword}: ${JSON.stringify(value)}`).join(" · "), 300);
}

export function SchemaTable({ label, schema }: { label: string; schema: JsonObject }) {
  const rows = schemaRows(schema).map((row) => [
    [<code>{shorten(row.name, 200)}</code>, row.required && <small class="required">required</small>],
    shorten(row.type, 100),
    [<Ticked text={shorten(row.description, 500)} />, limitsOf(row) && <small class="mono">{limitsOf(row)}</small>],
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
            text={shorten(JSON.stringify(exampleInput(inputSchema), null, 2), 20_000)}
          />
        </div>
      )}
    </Section>
  );
}
