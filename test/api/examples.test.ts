import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { Validator } from "@cfworker/json-schema";
import { expect, test } from "vitest";
import { PLATFORMS } from "../../src/skill/platforms.ts";
import { runDocumentedCall } from "../convert/documented-call.ts";
import { useMarketplace } from "../support/marketplace.ts";
import { folderWith } from "../support/scratch.ts";
import { formWith, readFolder, unzip, unzipInto, zipFiles } from "../support/unzip.ts";

const market = useMarketplace();

const USK_EXAMPLES = [
  ["cron-next-runs", "cron_parsing", "python3"],
  ["wcag-contrast", "color_contrast", "node"],
  ["ipv4-subnet", "subnet_calculation", "bash"],
];

test.each(USK_EXAMPLES)(
  "%s is uploaded, vetted, found, and runs from every package",
  async (name, capability, runtime) => {
    const files = readFolder(join("examples", name));
    const upload = await market.admin.publish(formWith(await zipFiles(files)));
    expect(upload).toMatchObject({
      skill_name: name,
      version_number: "1.0.0",
      upload_mode: "multipart_file",
      warnings: [],
    });
    expect(upload.job).toMatchObject({ job_status: "completed", vetting_status: "approved", trust_level: "verified" });

    const found = await market.anonymous.get(`/v1/agent/search?capability=${capability}&platform=any&usk_v3=true`);
    expect(found.body.skills.map((skill) => skill.skill_id)).toEqual([upload.skill_id]);

    const path = `/v1/agent/skills/${upload.skill_id}`;
    const { body: schema } = await market.anonymous.get(`${path}/schema`);
    expect(schema).toMatchObject({
      can_auto_convert: true,
      interface: { runtime },
      download: { platforms: PLATFORMS },
    });
    expect(await unzip((await market.anonymous.get(`${path}/download`)).bytes)).toEqual(files);

    for (const platform of PLATFORMS) {
      const { bytes, headers } = await market.anonymous.get(`${path}/download?platform=${platform}`);
      const digest = `sha256:${createHash("sha256").update(bytes).digest("hex")}`;
      expect(headers.get("x-package-digest")).toBe(digest);
      expect(schema.download.packages.find(({ format }) => format === platform).digest).toBe(digest);
      expect(headers.get("x-fallback-platform")).toBeNull();
      expect(headers.get("content-disposition")).toBe(
        `attachment; filename="${name}-${platform.toLowerCase()}-1.0.0.skill"`,
      );
      const output = runDocumentedCall(platform, await unzipInto(bytes, folderWith()));
      expect(output).not.toHaveProperty("error");
      expect(new Validator(schema.output_schema).validate(output).errors, platform).toEqual([]);
    }
  },
);

test("the one other example is a plain skill, and is approved", async () => {
  const others = readdirSync("examples").filter((name) => !USK_EXAMPLES.some(([usk]) => usk === name));
  expect(others).toHaveLength(1);
  const upload = await market.admin.publish(await zipFiles(readFolder(join("examples", others[0]))));
  expect(upload).toMatchObject({ is_usk_v3: false, job: { vetting_status: "approved" } });
});
