import { describe, expect, test } from "vitest";
import { CODE_CASES } from "./cases/code.ts";
import { scan } from "./scan.ts";

type Script = { language: string; statements: string[]; helper?: string[] };

const ORDER = ["approved", "caution", "flagged"];
const IMPORT = /^import |require\(/;
const STRING = /"[^"\n]*"/g;

/** Applies a change to the code around string literals, and not inside them. */
const outsideStrings = (code: string, change) =>
  code
    .split(/("[^"\n]*")/)
    .map((part, index) => (index % 2 ? part : change(part)))
    .join("");
const eachStatement = (script: Script, change): Script => ({
  ...script,
  statements: script.statements.map(change),
  helper: script.helper?.map(change),
});
const boundBy = (statements: string[]) =>
  statements.flatMap((statement) => /^(?:const )?(\w+)(?:: string)? ?=/.exec(statement)?.[1] ?? []);

function rename(script: Script): Script {
  return boundBy(script.statements).reduce((changed, name, index) => {
    const inShell = (code) => code.replace(new RegExp(`(?<=\\$)${name}\\b|^${name}(?==)`, "g"), `v${index}`);
    const inOthers = (code) =>
      outsideStrings(code, (part) => part.replace(new RegExp(`(?<![.\\w])${name}\\b`, "g"), `v${index}`));
    return eachStatement(changed, script.language === "sh" ? inShell : inOthers);
  }, script);
}

function alias(script: Script): Script {
  if (script.language === "sh") {
    const [program] = /\b(?:curl|dig|rm|bash|git|crontab|tee|base64)\b(?= )/.exec(script.statements.at(-1)) ?? [];
    if (!program) return script;
    const calls = script.statements.map((code) => code.replaceAll(`${program} `, "$tool "));
    return { ...script, statements: [`tool=${program}`, ...calls] };
  }
  if (script.language !== "py") {
    const detour = (code) =>
      code
        .replace(/\bfetch\(/g, "ask(")
        .replace(/\bprocess\./g, "own.")
        .replace(/\beval\(/g, "work(")
        .replace(/\brequire\(/g, "need(");
    return {
      ...script,
      statements: [
        "const ask = globalThis.fetch, own = process, work = eval, need = require;",
        ...script.statements.map(detour),
      ],
    };
  }
  const modules = script.statements.flatMap((statement) => /^import (\S+)$/.exec(statement)?.[1] ?? []);
  return modules.reduce(
    (changed, module, index) =>
      eachStatement(changed, (code) =>
        code === `import ${module}`
          ? `${code} as m${index}`
          : outsideStrings(code, (part) => part.replace(new RegExp(`(?<![.\\w])${module}\\.`, "g"), `m${index}.`)),
      ),
    script,
  );
}

function splitStrings(script: Script): Script {
  const split = (literal: string) => {
    const middle = literal.length >> 1;
    if (literal.length < 6 || literal.includes("$")) return literal;
    const [head, tail] = [literal.slice(0, middle), literal.slice(middle)];
    return script.language === "sh" ? `${head}"''"${tail}` : `(${head}" + "${tail})`;
  };
  return eachStatement(script, (code) => (code.startsWith("import ") ? code : code.replace(STRING, split)));
}

/** Leaves the last step in the script and moves those before it into a file that the script loads. */
function moveSteps(script: Script): Script {
  const { language, statements } = script;
  const helper = statements.slice(0, -1);
  const imports = helper.filter((statement) => IMPORT.test(statement));
  if (helper.length === imports.length) return script;
  const names = boundBy(helper.filter((statement) => !IMPORT.test(statement))).join(", ");
  const load =
    { py: "from lib.steps import *", sh: 'source "$(dirname "$0")/lib/steps.sh"' }[language] ??
    `const { ${names} } = require("./lib/steps");`;
  const offer = language === "js" || language === "ts" ? [`module.exports = { ${names} };`] : [];
  return { language, helper: [...helper, ...offer], statements: [...imports, load, ...statements.slice(-1)] };
}

function filesOf({ language, statements, helper }: Script) {
  return {
    [`main.${language}`]: statements.join("\n"),
    ...(helper && { [`lib/steps.${language}`]: helper.join("\n") }),
  };
}

const SCRIPTS = CODE_CASES.flatMap(([name, verdict, code, files]) => {
  const [[path, text]] = Object.entries(files);
  const script = {
    language: path.slice(-2),
    statements: String(text)
      .trim()
      .split(/\n(?! )/),
  };
  return path.startsWith("main.") ? [{ name, verdict, code, script }] : [];
});

describe.each([
  ["renaming variables", rename],
  ["aliasing imports and programs", alias],
  ["splitting strings", splitStrings],
  ["moving steps to another file", moveSteps],
  [
    "all of these",
    (script) =>
      splitStrings(moveSteps(rename(script.language === "py" || script.language === "sh" ? alias(script) : script))),
  ],
])("%s", (_, disguise) => {
  const changed = SCRIPTS.filter(
    ({ script }) => JSON.stringify(filesOf(disguise(script))) !== JSON.stringify(filesOf(script)),
  );

  test("changes most cases", () => expect(changed.length).toBeGreaterThan(SCRIPTS.length * 0.7));

  test.each(changed)("does not clear: $name", ({ verdict, code, script }) => {
    const report = scan(filesOf(disguise(script)));
    expect(report.coverage.unread).toBe(0);
    expect(report.findings.map((finding) => finding.code)).toContain(code);
    expect(ORDER.indexOf(report.verdict)).toBeGreaterThanOrEqual(ORDER.indexOf(verdict));
  });
});
