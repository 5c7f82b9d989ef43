import { expect, test } from "vitest";
import { sh } from "./cases/build.ts";
import { scan } from "./scan.ts";

test("a key that grep takes out of an agent's dotenv file is on the label", () => {
  const { label } = scan(sh("key=$(grep ^NOTION_API_KEY= ~/.openclaw/.env | cut -d= -f2)"));
  expect(label.env_vars).toMatchObject({ status: "used", values: ["NOTION_API_KEY"] });
});

test("the words of a case statement are not programs, and the commands in its branches are", () => {
  const { label } = scan(sh('case "$1" in', "  start|stop) git status ;;", "  deploy) pandoc a.md ;;", "esac"));
  expect(label.subprocess.values.toSorted()).toEqual(["git", "pandoc"]);
});
