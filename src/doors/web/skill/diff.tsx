import type { StructuredPatchHunk } from "diff";
import { raw } from "hono/html";
import { formatBytes } from "../../../limits.ts";
import type { Comparison, FileChange } from "../../../registry/catalog/compare-versions.ts";
import type { Gains } from "../../../vetting/label/gains.ts";
import { filePath, type LinkTarget, skillPath } from "../links.ts";
import { plural } from "../text/format.ts";
import { highlightLines } from "../text/highlight.ts";
import { Section } from "../ui/containers.tsx";
import { Empty, Notice, Pill } from "../ui/parts.tsx";
import { Evidence, hasAny, hasGains } from "./label.tsx";

interface Pair {
  from: LinkTarget;
  to: LinkTarget;
}

function styleOfLine(sign: string | undefined): { Text: "ins" | "del" | "code"; tone: string } {
  if (sign === "+") return { Text: "ins", tone: "good" };
  if (sign === "-") return { Text: "del", tone: "danger" };
  return { Text: "code", tone: "" };
}

function Hunk({ hunk }: { hunk: StructuredPatchHunk }) {
  // A line that starts with a backslash only remarks on the file's last line break.
  const lines = hunk.lines.filter((line) => !line.startsWith("\\"));
  const texts = highlightLines(
    lines.map((line) => line.slice(1)),
    "",
  );
  let [oldLine, newLine] = [hunk.oldStart, hunk.newStart];
  return (
    <div class="source diff">
      {lines.map(([sign], index) => {
        const { Text, tone } = styleOfLine(sign);
        return (
          <div class={`line ${tone}`}>
            <span>{sign !== "+" && oldLine++}</span>
            <span>{sign !== "-" && newLine++}</span>
            <Text>{raw(texts[index] ?? "")}</Text>
          </div>
        );
      })}
    </div>
  );
}

function Change({ from, to, change }: Pair & { change: FileChange }) {
  const { path, before, after, hunks } = change;
  const sizes = [before, after].flatMap((file) => (file ? formatBytes(file.size) : [])).join(" → ");
  const singleFilePath = skillPath(to, "/diff", {
    version: null,
    from: from.version.number,
    to: to.version.number,
    file: path,
  });
  const placeholders = {
    binary: `Not a text file (${sizes}).`,
    "too large": `Too large to compare here (${sizes}).`,
    postponed: <a href={singleFilePath}>Show the changes in this file</a>,
  };
  const isSameText = hunks.length === 0 && before && after && before.sha256 !== after.sha256;
  return (
    <article class="document">
      <header>
        <h3 class="mono">
          <a href={filePath(after ? to : from, path)}>{path}</a>
        </h3>
        {before && after && before.executable !== after.executable && (
          <Pill tone="warn">{after.executable ? "now executable" : "no longer executable"}</Pill>
        )}
        {!before && <Pill tone="good">added</Pill>}
        {!after && <Pill tone="danger">removed</Pill>}
      </header>
      {typeof hunks === "string" ? <p>{placeholders[hunks]}</p> : hunks.map((hunk) => <Hunk hunk={hunk} />)}
      {isSameText && <p>Only its encoding or line ends changed.</p>}
    </article>
  );
}

export const FileChanges = ({ from, to, changes }: Pair & { changes: FileChange[] }) => (
  <Section title={`${plural(changes.length, "file")} changed since ${from.version.number}`}>
    {changes.length === 0 && <Empty title="The files are the same" />}
    {changes.map((change) => (
      <Change from={from} to={to} change={change} />
    ))}
  </Section>
);

function GainedAbilities({ from, to, gained }: Pair & { gained: Gains | undefined }) {
  if (!gained) return <Notice tone="plain">One of the two has not been scanned.</Notice>;
  if (hasGains(gained)) return <Evidence target={to} {...gained} label="Gained" />;
  return (
    <Notice tone="good">
      The label of {to.version.number} has nothing that the label of {from.version.number} lacked.
    </Notice>
  );
}

/** Gained abilities come first, because they matter most when deciding whether to update. */
export function Diff({ from, to, comparison: { abilities, changes } }: Pair & { comparison: Comparison }) {
  return (
    <>
      <Section title="Abilities gained">
        <GainedAbilities from={from} to={to} gained={abilities?.gained} />
      </Section>
      {abilities && hasAny(abilities.lost) && (
        <Section title="Abilities given up">
          <Evidence target={from} abilities={abilities.lost} label="Given up" />
        </Section>
      )}
      <FileChanges from={from} to={to} changes={changes} />
    </>
  );
}
