import type { StructuredPatchHunk } from "diff";
import { raw } from "hono/html";
import { formatBytes } from "../../../limits.ts";
import type { Comparison, FileChange } from "../../../registry/catalog/compare-versions.ts";
import { filePath, type Place, skillPath } from "../links.ts";
import { plural } from "../text/format.ts";
import { highlightLines } from "../text/highlight.ts";
import { Empty, Notice, Pill, Section } from "../ui/parts.tsx";
import { Evidence, hasAny } from "./label.tsx";

interface Pair {
  from: Place;
  to: Place;
}

function Hunk({ hunk }: { hunk: StructuredPatchHunk }) {
  // A line that starts with a backslash only remarks on the file's last line break.
  const lines = hunk.lines.filter((line) => !line.startsWith("\\"));
  const texts = highlightLines(
    lines.map((line) => line.slice(1)),
    "",
  );
  let [old, fresh] = [hunk.oldStart, hunk.newStart];
  return (
    <div class="source diff">
      {lines.map(([sign], index) => {
        const Text = sign === "+" ? "ins" : sign === "-" ? "del" : "code";
        return (
          <div class={`line ${sign === "+" ? "good" : sign === "-" ? "danger" : ""}`}>
            <span>{sign !== "+" && old++}</span>
            <span>{sign !== "-" && fresh++}</span>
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
  const alone = skillPath(to, "/diff", { version: null, from: from.version.number, to: to.version.number, file: path });
  const excuses = {
    binary: `Not a text file (${sizes}).`,
    "too large": `Too large to compare here (${sizes}).`,
    postponed: <a href={alone}>Show the changes in this file</a>,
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
      {typeof hunks === "string" ? <p>{excuses[hunks]}</p> : hunks.map((hunk) => <Hunk hunk={hunk} />)}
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

/** What it can do that it could not comes first: that is what decides an update. */
export function Diff({ from, to, comparison: { abilities, changes } }: Pair & { comparison: Comparison }) {
  return (
    <>
      <Section title="Abilities gained">
        {abilities && hasAny(abilities.gained) ? (
          <Evidence place={to} abilities={abilities.gained} label="Gained" />
        ) : (
          <Notice tone={abilities ? "good" : "plain"}>
            {abilities
              ? `${to.version.number} was seen to use no host, path, program or variable that ${from.version.number} did not.`
              : "One of the two has not been scanned."}
          </Notice>
        )}
      </Section>
      {abilities && hasAny(abilities.lost) && (
        <Section title="Abilities given up">
          <Evidence place={from} abilities={abilities.lost} label="Given up" />
        </Section>
      )}
      <FileChanges from={from} to={to} changes={changes} />
    </>
  );
}
