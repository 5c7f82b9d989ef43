import { exampleInput } from "../../../convert/index.ts";
import type { Manifest } from "../../../skill/types.ts";
import { shorten } from "../text/format.ts";
import { Section } from "../ui/containers.tsx";
import { Copyable } from "../ui/parts.tsx";
import { SchemaTable } from "../ui/schema-table.tsx";

const MAX_EXAMPLE_LENGTH = 20_000;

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
            text={shorten(JSON.stringify(exampleInput(inputSchema), null, 2), MAX_EXAMPLE_LENGTH)}
          />
        </div>
      )}
    </Section>
  );
}
