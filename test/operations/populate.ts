import { join } from "node:path";
import { expect } from "vitest";
import { accepted, eventually } from "../support/client.ts";
import { cautionSkill, plainSkill, uskSkill } from "../support/skills.ts";
import { wrapperFrom } from "../support/workers/bundle.ts";

export const STRICT_PLATFORM = wrapperFrom(join(import.meta.dirname, "strict-platform.js"));

/** Text that a careless copy would cut or change. */
const AWKWARD = 'Line one\nline two\u2028"quoted" \\ 周报 😀 \u0000 end';

/**
 * Puts a row into every table, through the API where it can. It ends with an upload whose job has not run.
 * The marketplace must run under `STRICT_PLATFORM`, with rate limits on.
 */
export async function populate(market) {
  const { admin, anonymous } = market;
  const [ada, ben] = [await market.account("ada"), await market.account("ben")];
  await accepted(anonymous.post("/v1/owners/register", { username: "cyd", email: "cyd@example.com" }));

  await ada.publish(uskSkill("echo-text", { category: "utilities", platform_compatibility: ["Cursor"] }));
  await ada.publish(plainSkill("meeting-notes", { version: "1.0.0" }));
  await accepted(ada.post("/v1/skills/meeting-notes/rename", { name: "minutes" }));
  await ada.publish(plainSkill("minutes", { version: "1.1.0", tags: ["周报"] }, { "notes/é.md": "Notes\r\n" }));
  await ada.publish("salary-bands", "?private=true");
  await ben.publish(cautionSkill("weather", { platform_compatibility: ["Cursor"] }));
  const { digest } = await ben.publish("copied-work");

  await accepted(ada.put("/v1/skills/ada%2Fsalary-bands/members/ben", { role: "reader" }));
  await accepted(ada.post("/v1/skills/minutes/versions/1.0.0/withdraw", {}));
  await ada.publish(plainSkill("minutes", { version: "1.2.0" }));
  await accepted(ben.post("/v1/skills/minutes/reports", { version: "1.2.0", message: "It shows a key." }));
  await accepted(ada.delete("/v1/skills/minutes/versions/1.2.0"));
  await accepted(ben.post("/v1/skills/echo-text/reviews", { rating: 4, comment: "Does what it says." }));
  await accepted(ben.post("/v1/skills/weather/versions/1.0.0/appeal", { message: AWKWARD }));
  await accepted(
    admin.post("/v1/admin/skills/copied-work/versions/1.0.0/decision", {
      action: "confirm",
      digest,
      reason: "Read it.",
    }),
  );
  await accepted(admin.post("/v1/admin/takedowns", { digest, reason: "Copied without leave." }));
  await accepted(ada.post("/v1/collections", { name: "office", private: true, items: [{ skill: "ada/minutes" }] }));
  await accepted(ada.put("/v1/collections/ada/office/readers/ben"));
  await accepted(anonymous.get("/v1/agent/skills/echo-text/download"));
  await accepted(anonymous.get("/v1/agent/skills/echo-text/attestation"));
  await accepted(anonymous.get("/v1/agent/search?q=origami"));
  await accepted(ben.post("/api/v1/stars/echo-text"));
  await accepted(anonymous.post("/api/cli/device/code", {}));
  // The sweep leaves one only in a bucket of over a thousand objects.
  await market.sql("insert into bookmarks values ('sweep packages/', 'packages/ver_0')");
  for (const table of ["daily_downloads", "search_misses"]) {
    await eventually(async () => expect(await market.sql(`select 1 from ${table}`)).not.toEqual([]));
  }

  await anonymous.post("/platform/knobs", { hold: true });
  const unfinished = await accepted(ada.upload(plainSkill("late-arrival")));
  return { ada, ben, unfinished };
}
