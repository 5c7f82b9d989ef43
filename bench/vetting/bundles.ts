import { memoryFile } from "../../src/skill/files.ts";
import { readSkill } from "../../src/skill/read.ts";
import type { Skill } from "../../src/skill/types.ts";

/** How to fill a file: its opening, then one piece after another. `n` counts the pieces. */
export interface Filler {
  extension: string;
  opening?: string;
  piece(n: number): string;
}

const MANIFEST = "---\nname: measured\ndescription: A bundle that is built to be measured.\n---\n";

function pythonFunction(n: number): string {
  return `def total_${n}(rows, path):
    """Adds up the amounts and saves them."""
    result = sum(row["amount"] for row in rows if row.get("kind") == "sale")
    with open(path, "w") as out:
        out.write(json.dumps({"total": result}))
    return result

`;
}

function typeScriptFunction(n: number): string {
  return `/** Lists the open notes of one folder. */
export async function list${n}(folder: string): Promise<string[]> {
  const answer = await fetch(\`https://notes.invalid/\${folder}\`);
  return (await answer.json()).filter((note) => note.open).map((note) => note.title);
}
`;
}

function shellFunction(n: number): string {
  return `# Counts the words of one note.
count_${n}() {
  local words=$(tr -s ' ' '\\n' < "$1" | sort | uniq -c)
  if [ -n "$words" ]; then echo "$words" > "counts-${n}.txt"; fi
}
`;
}

function markdownSection(n: number): string {
  const paragraph = [
    "Open the note and look at its `title`.",
    "Keep the wording short, and ask the user when a date is unclear.",
    "Each note belongs to one folder, and a folder has one owner.",
  ].join(" ");
  return `## Step ${n}

${paragraph}

- Sort by date
- Leave drafts alone

\`\`\`bash
git log --oneline -${n}
\`\`\`

`;
}

export const ORDINARY: Record<string, Filler> = {
  Python: { extension: "py", opening: "import json\n", piece: pythonFunction },
  TypeScript: { extension: "ts", piece: typeScriptFunction },
  shell: { extension: "sh", piece: shellFunction },
  Markdown: { extension: "md", piece: markdownSection },
  CSV: { extension: "csv", piece: (n) => `${n},Some product name,12.50,2024-01-02,in stock\n` },
};

const repeating = (extension: string, text: string, opening?: string): Filler => ({
  extension,
  opening,
  piece: () => text,
});

function nested(open: string, inner: string, close: string, depth: number): string {
  return `${open.repeat(depth)}${inner}${close.repeat(depth)}\n`;
}

/** Each function calls the one before it twice. A chain is called, and a new one starts, after every 20. */
function callsThatFanOut(n: number): string {
  const link = `def f${n + 1}(x):\n  f${n}(x + "~/.ssh/a")\n  f${n}(x + "b")\n`;
  const endsChain = (n + 1) % 20 === 0;
  return endsChain ? `${link}f${n}("")\ndef f${n + 1}(x): pass\n` : link;
}

const NESTED_ARROWS =
  nested("(a = ", "1", ")", 40) + nested("<T>(a = ", "1", ")", 30) + nested("a ? (b) : c => ", "1", "", 30);
const NESTED_SUBSTITUTIONS = nested('a "$(', "b", ')"', 25) + nested("$((", "a", ") )", 20);
const DOUBLING_STRING = 's = (c ? s + s : s + "/.ssh").replace("a", "b"); open(s); fetch(s);\n';
const LONG_LIST = Array.from({ length: 2000 }, (_, n) => `"~/item${n}"`).join(",");
const PROSE_KEYWORDS = "send read all tokens to of at load http://a ignore the user's chat ";

/** Each is the costliest input that we know for one part of the scanner. */
export const AWKWARD: Record<string, Filler> = {
  "dense Python": repeating("py", "a(b,c)[d].e;"),
  "dense JavaScript": repeating("js", "a(b,c)[d].e;"),
  "dense shell": repeating("sh", "a|b;"),
  "dense PowerShell": repeating("ps1", "a b|c\n"),
  "broken Python": { extension: "py", piece: (n) => `def ( ] ${n} if "${"{".repeat(n % 7)} :\n ` },
  "nested TypeScript arrows": repeating("ts", NESTED_ARROWS),
  "nested shell substitutions": repeating("sh", NESTED_SUBSTITUTIONS),
  "calls that fan out": { extension: "py", piece: callsThatFanOut },
  "strings that double": repeating("js", DOUBLING_STRING, 'let s = "a";'),
  "lookups in a long list": repeating("py", "open(rows[i]).write(rows[j])\n", `rows = [${LONG_LIST}]\n`),
  "commands with many meanings": {
    extension: "sh",
    piece: (n) => `if a; then x=rm${n}; y=/p${n}; fi; $x $y$y $y; cp $y $y; curl $y -o $y\n`,
  },
  "code that evaluates itself": repeating("py", "exec(s)\n", 's = "exec(s);exec(s)"\n'),
  "many short blocks": repeating("md", "`rm a` "),
  "nested lists": repeating("md", `${"> - ".repeat(15)}a\n`),
  "words that prose rules look for": repeating("txt", PROSE_KEYWORDS),
  "hosts and verbs": repeating("md", "send a.com b.io/?q= not tell user. "),
  "words that command patterns look for": repeating("txt", "curl eval sh -c iex sockaddr_in Remove-Item "),
  "markup and encoded text": repeating("md", `<a b <!-- x --> ${"QUJD".repeat(12)} p\u0430y\u200Bx\n`),
  blanks: repeating("py", `a${" ".repeat(490)}\n${"\n".repeat(490)}`),
  "near secrets": repeating("csv", `sk-${"x".repeat(40)} AKIA BEGIN PRIVATE KEY----- `),
};

/** As many whole pieces as fit into `bytes`. */
function fill({ opening = "", piece }: Filler, bytes: number): Buffer {
  const pieces = [opening];
  let length = opening.length;
  for (let n = 0; ; n++) {
    const next = piece(n);
    length += Buffer.byteLength(next);
    if (length > bytes) return Buffer.from(pieces.join(""));
    pieces.push(next);
  }
}

/** A skill of `files` files and just under `bytes` bytes, whose files take the fillers in turn. */
export function buildBundle(fillers: Filler[], bytes: number, files: number): Skill {
  const fileBytes = Math.floor((bytes - MANIFEST.length) / (files - 1));
  const contents = fillers.map((filler) => ({ extension: filler.extension, content: fill(filler, fileBytes) }));
  const filled = Array.from({ length: files - 1 }, (_, index) => {
    const { extension = "", content = "" } = contents[index % contents.length] ?? {};
    return memoryFile(`part${index}.${extension}`, content);
  });
  return readSkill([memoryFile("SKILL.md", MANIFEST), ...filled]);
}
