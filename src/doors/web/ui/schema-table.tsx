import type { SchemaRow } from "../../../convert/schema.ts";
import { schemaRows } from "../../../convert/schema.ts";
import type { JsonObject } from "../../../skill/types.ts";
import { shorten } from "../text/format.ts";
import { InlineCode, Table } from "./parts.tsx";

/** How many characters of each part of an author's schema are shown. */
const SHOWN_CHARACTERS = { name: 200, type: 100, description: 500, limits: 300 };

function limitsOf(row: SchemaRow): string {
  const limits = Object.entries({ default: row.default, ...row.constraints }).filter(
    ([, value]) => value !== undefined,
  );
  return shorten(
    limits.map(([keyword, value]) => `${keyword}: ${JSON.stringify(value)}`).join(" · "),
    SHOWN_CHARACTERS.limits,
  );
}

export function SchemaTable({ label, schema }: { label: string; schema: JsonObject }) {
  const rows = schemaRows(schema).map((row) => [
    [<code>{shorten(row.name, SHOWN_CHARACTERS.name)}</code>, row.required && <small class="required">required</small>],
    shorten(row.type, SHOWN_CHARACTERS.type),
    [
      <InlineCode text={shorten(row.description, SHOWN_CHARACTERS.description)} />,
      limitsOf(row) && <small class="mono">{limitsOf(row)}</small>,
    ],
  ]);
  return rows.length === 0 ? null : <Table label={label} columns={[label, "Type", "Meaning"]} rows={rows} />;
}
