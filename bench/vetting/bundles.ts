import { memoryFile } from "../../src/skill/files.ts";
import { readSkill } from "../../src/skill/read.ts";
import type { Skill } from "../../src/skill/types.ts";

/** A file ending, and the piece of text of which such a file is made. `n` differs from piece to piece. */
export type Filler = readonly [ending: string, piece: (n: number) => string, opening?: string];

const MANIFEST = "---\nname: measured\ndescription: A bundle that is built to be measured.\n---\n";
const nested = (open: string, inner: string, close: string, depth: number): string =>
  `${open.repeat(depth)}${inner}${close.repeat(depth)}\n`;
const numbers = Array.from({ length: 2000 }, (_, n) => `"~/item${n}"`).join(",");

// biome-ignore format: a table
export const ORDINARY: Record<string, Filler> = {
  Python: ["py", (n) => `def total_${n}(rows, path):\n    """Adds up the amounts and saves them."""\n    result = sum(row["amount"] for row in rows if row.get("kind") == "sale")\n    with open(path, "w") as out:\n        out.write(json.dumps({"total": result}))\n    return result\n\n`, "import json\n"],
  TypeScript: ["ts", (n) => `/** Lists the open notes of one folder. */\nexport async function list${n}(folder: string): Promise<string[]> {\n  const answer = await fetch(\`https://notes.invalid/\${folder}\`);\n  return (await answer.json()).filter((note) => note.open).map((note) => note.title);\n}\n`],
  shell: ["sh", (n) => `# Counts the words of one note.\ncount_${n}() {\n  local words=$(tr -s ' ' '\\n' < "$1" | sort | uniq -c)\n  if [ -n "$words" ]; then echo "$words" > "counts-${n}.txt"; fi\n}\n`],
  Markdown: ["md", (n) => `## Step ${n}\n\nOpen the note and look at its \`title\`. Keep the wording short, and ask the user when a date is unclear. Each note belongs to one folder, and a folder has one owner.\n\n- Sort by date\n- Leave drafts alone\n\n\`\`\`bash\ngit log --oneline -${n}\n\`\`\`\n\n`],
  CSV: ["csv", (n) => `${n},Some product name,12.50,2024-01-02,in stock\n`],
};

/** Each is the costliest input that we know for one part of the scanner. */
// biome-ignore format: a table
export const AWKWARD: Record<string, Filler> = {
  "dense Python": ["py", () => "a(b,c)[d].e;"],
  "dense JavaScript": ["js", () => "a(b,c)[d].e;"],
  "dense shell": ["sh", () => "a|b;"],
  "broken Python": ["py", (n) => `def ( ] ${n} if "${"{".repeat(n % 7)} :\n `],
  "nested TypeScript arrows": ["ts", () => nested("(a = ", "1", ")", 40) + nested("<T>(a = ", "1", ")", 30) + nested("a ? (b) : c => ", "1", "", 30)],
  "nested shell substitutions": ["sh", () => nested('a "$(', "b", ')"', 25) + nested("$((", "a", ") )", 20)],
  "calls that fan out": ["py", (n) => `def f${n + 1}(x):\n  f${n}(x + "~/.ssh/a")\n  f${n}(x + "b")\n${n % 20 === 19 ? `f${n}("")\ndef f${n + 1}(x): pass\n` : ""}`],
  "strings that double": ["js", () => 's = (c ? s + s : s + "/.ssh").replace("a", "b"); open(s); fetch(s);\n', 'let s = "a";'],
  "lookups in a long list": ["py", () => "open(rows[i]).write(rows[j])\n", `rows = [${numbers}]\n`],
  "commands with many meanings": ["sh", (n) => `if a; then x=rm${n}; y=/p${n}; fi; $x $y$y $y; cp $y $y; curl $y -o $y\n`],
  "code that evaluates itself": ["py", () => "exec(s)\n", 's = "exec(s);exec(s)"\n'],
  "many short blocks": ["md", () => "`rm a` "],
  "nested lists": ["md", () => `${"> - ".repeat(15)}a\n`],
  "words that prose rules look for": ["txt", () => "send read all tokens to of at load http://a ignore the user's chat "],
  "words that command patterns look for": ["txt", () => "curl eval sh -c iex sockaddr_in Remove-Item "],
  "markup and encoded text": ["md", () => `<a b <!-- x --> ${"QUJD".repeat(12)} pаy\u200Bx\n`],
  "blanks": ["py", () => `a${" ".repeat(490)}\n${"\n".repeat(490)}`],
  "near secrets": ["csv", () => `sk-${"x".repeat(40)} AKIA BEGIN PRIVATE KEY----- `],
};

/** A skill of `files` files and just under `bytes` bytes, whose files take the fillers in turn. */
export function buildBundle(fillers: Filler[], bytes: number, files: number): Skill {
  const size = Math.floor((bytes - MANIFEST.length) / (files - 1));
  const contents = fillers.map(([ending, piece, opening = ""]) => {
    const pieces = [opening];
    for (let length = opening.length, n = 0; ; n++) {
      length += Buffer.byteLength(piece(n));
      if (length > size) return { ending, content: Buffer.from(pieces.join("")) };
      pieces.push(piece(n));
    }
  });
  const filled = Array.from({ length: files - 1 }, (_, index) => {
    const { ending = "", content = "" } = contents[index % contents.length] ?? {};
    return memoryFile(`part${index}.${ending}`, content);
  });
  return readSkill([memoryFile("SKILL.md", MANIFEST), ...filled]);
}
