import { expect, onTestFinished, test } from "vitest";
import { eventually, untilQueueIsEmpty } from "../support/client.ts";
import { folderWith } from "../support/scratch.ts";
import { uskSkill } from "../support/skills.ts";
import { killRepeatedly } from "./kills.ts";
import { livingIn, serve } from "./launcher.ts";

test("killing the server during uploads loses none that it acknowledged", async () => {
  const { acknowledged, cutOff } = await killRepeatedly({ folder: folderWith(), kills: 2, seed: 8 });
  expect(acknowledged).toBeGreaterThanOrEqual(2);
  expect(cutOff).toBe(8);
});

test("a killed runtime comes back and finishes its jobs, and a killed launcher takes it along", async () => {
  const server = serve(folderWith());
  onTestFinished(server.kill);
  const { admin } = await server.clients();
  const runtimes = () => livingIn(server.group).filter(({ command }) => command.endsWith("workerd"));
  const uploads = await Promise.all(["one", "two", "three"].map((name) => admin.upload(uskSkill(name))));

  process.kill(runtimes()[0].pid, "SIGKILL");
  // Well short of the minute after which the scheduled job would find them anyway.
  await untilQueueIsEmpty(admin, 40);
  for (const { body } of uploads) expect((await admin.verdictOf(body)).vetting_status).toBe("approved");

  expect(runtimes()).toHaveLength(1);
  process.kill(server.launcherId(), "SIGKILL");
  await eventually(() => expect(runtimes()).toEqual([]), 20);
});
