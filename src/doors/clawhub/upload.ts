import { z } from "zod";
import { LIMITS } from "../../limits.ts";
import type { Registry } from "../../registry/context.ts";
import { stageFile, withStagedFiles } from "../../registry/staging.ts";
import { memoryFile } from "../../skill/files.ts";
import { assertFileSize } from "../../skill/sizes.ts";
import type { SkillFile } from "../../skill/types.ts";
import { FORM_BYTES } from "../contracts/upload-input.ts";
import { mediaType, parseJson, readJson, readMultipart, validate } from "../http/body.ts";
import type { HttpContext, Route } from "../http/door.ts";
import { readBytes, withBodyMemory } from "../http/receive.ts";

const STAGED_PATH = "/api/v1/skills/-/uploads";
/** Room for the longest paths of the most files. */
const LISTING_BYTES = 2 * 1024 * 1024;

const Sha256 = z.hash("sha256").toLowerCase();
const Announced = z.object({ path: z.string(), size: z.int().min(0), sha256: Sha256 });

async function announceFile(c: HttpContext, { settings }: Registry): Promise<Response> {
  const file = validate(Announced, await readJson(c));
  assertFileSize(file, LIMITS.fileBytes);
  // A staged file is known by its account and content, so the ticket need prove nothing.
  return c.json({ uploadUrl: `${settings.PUBLIC_URL}${STAGED_PATH}/${file.sha256}`, uploadTicket: file.sha256 });
}

function receiveFile(c: HttpContext, registry: Registry): Promise<Response> {
  const sha256 = validate(Sha256, c.req.param("sha256"));
  return withBodyMemory(c, LIMITS.fileBytes, async () => {
    await stageFile(registry, sha256, await readBytes(c, LIMITS.fileBytes));
    return c.json({ storageId: sha256 });
  });
}

/** Runs `work` on a publish in either form: one multipart request (0.20), or JSON that lists staged files (0.23). */
export async function withUpload<Result>(
  c: HttpContext,
  registry: Registry,
  work: (payload: unknown, files: SkillFile[]) => Promise<Result>,
): Promise<Result> {
  if (mediaType(c) !== "multipart/form-data") {
    const payload = await readJson(c, LISTING_BYTES);
    const staged = validate(z.object({ files: z.array(Announced) }), payload).files;
    return withStagedFiles(registry, staged, (files) => work(payload, files));
  }
  return withBodyMemory(c, FORM_BYTES, async () => {
    const parts = await readMultipart(c, FORM_BYTES);
    const payload = parts.find(({ name }) => name === "payload")?.bytes ?? new Uint8Array();
    const files = parts.filter(({ name }) => name === "files");
    return work(
      parseJson(payload, "The payload"),
      files.map(({ filename = "", bytes }) => memoryFile(filename, bytes)),
    );
  });
}

export const uploadRoutes: Route[] = [
  { method: "POST", path: "/api/v1/skills/-/upload-url", access: "publish", handle: announceFile },
  { method: "POST", path: `${STAGED_PATH}/:sha256`, access: "publish", handle: receiveFile },
];
