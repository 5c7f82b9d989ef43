import type { Checked, Report } from "./types.ts";

export const NOTHING_FOUND = "Nothing was found that calls for caution.";
/** How the scanner's first releases summed up an approval. It said more than a scan can know. */
const EARLIER_APPROVAL = "Read in full, and nothing was found that calls for caution.";

export const summaryOf = ({ summary }: Report): string => summary.replace(EARLIER_APPROVAL, NOTHING_FOUND);

const files = (count: number): string => `${count} ${count === 1 ? "file" : "files"}`;

/** What was traced, what was only matched against wordings, and what was not read, each with its title. */
export function checkedFacts({ traced, matched, not_read, not_read_files }: Checked): [title: string, text: string][] {
  const names = not_read_files.join(", ") + (not_read > not_read_files.length ? " and more" : "");
  const unreadFiles = not_read > 0 ? `${files(not_read)} (${names}), and whatever` : "Whatever";
  const tracedFiles = traced > 0 ? `The code of ${files(traced)}, and any` : "Any";
  return [
    ["Traced", `${tracedFiles} code block that a parser could read`],
    ["Only matched", `The text of ${files(matched)}, against known wordings`],
    ["Not read", `${unreadFiles} it installs or fetches`],
  ];
}
