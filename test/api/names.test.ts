import { beforeAll, expect, test } from "vitest";
import { expectProblem } from "../support/client.ts";
import { useMarketplace } from "../support/marketplace.ts";
import { plainSkill } from "../support/skills.ts";

const market = useMarketplace();
let ada;
let bob;
beforeAll(async () => {
  [ada, bob] = [await market.account("ada"), await market.account("bob")];
  await ada.publish("my-notes");
});

const skillPath = (ref) => `/v1/skills/${encodeURIComponent(ref)}`;

test.each(["ada/my-notes", "@Ada/My Notes", " my_notes "])("%j leads to the skill", async (ref) => {
  expect((await bob.get(`${skillPath(ref)}?version=v1`)).body.skill.full_name).toBe("ada/my-notes");
});

test.each(["a!/my-notes", "/my-notes", "ada/周报", "!!"])("%j is a skill that does not exist", async (ref) => {
  expectProblem(await bob.get(skillPath(ref)), 404, "SKILL_NOT_FOUND");
  expectProblem(await bob.get(`${skillPath(ref)}?version=soon`), 400, "VERSION_INVALID");
});

test("access is checked before a malformed name is refused", async () => {
  const addMember = (client) => client.put("/v1/skills/my-notes/members/a!", { role: "reader" });
  expectProblem(await addMember(bob), 403, "FORBIDDEN");
  expectProblem(await addMember(ada), 404, "ACCOUNT_NOT_FOUND");

  const rename = (client) => client.post("/v1/skills/my-notes/rename", { name: "!!" });
  expectProblem(await rename(bob), 403, "FORBIDDEN");
  expectProblem(await rename(ada), 400, "SLUG_REQUIRED");
});

test("a malformed owner has no skills, and is not taken for the caller", async () => {
  expect((await bob.get("/v1/agent/search?q=notes&owner=@Ada")).body.skills).toHaveLength(1);
  expect((await bob.get("/v1/agent/search?q=notes&owner=a!")).body.skills).toEqual([]);
  expectProblem(await bob.get("/v1/owners/a!/skills"), 404, "ACCOUNT_NOT_FOUND");
  expectProblem(await bob.upload({ ...plainSkill("other"), owner: "a!" }), 403, "FORBIDDEN");
});
