import { z } from "zod";
import { LIMITS } from "../../../limits.ts";
import { Problem } from "../../../problems.ts";
import { publish } from "../../../registry/publish/publish.ts";
import { decodeText } from "../../../skill/text.ts";
import type { SkillFile } from "../../../skill/types.ts";
import {
  FORM_BYTES,
  FormUpload,
  fieldsFromForm,
  filesFromBlob,
  filesFromForm,
  filesFromJson,
  JsonFiles,
  JsonUpload,
  readOptions,
  UploadOptions,
} from "../../contracts/upload-input.ts";
import { presentPublication, type UploadMode, UploadResult } from "../../contracts/upload-result.ts";
import { type FormPart, mediaType, readJson, readMultipart, validate, withoutBlanks } from "../../http/body.ts";
import type { HttpContext } from "../../http/door.ts";
import { readBytes, withBodyMemory } from "../../http/receive.ts";
import { noteUnknown, type UnknownField, unknownFields } from "../../http/unknown-fields.ts";
import { UPLOAD_EXAMPLES } from "../examples/skills.ts";
import { operation } from "../operation.ts";

const BODY_LIMITS: Record<UploadMode, number> = {
  json_content: LIMITS.jsonUploadBytes,
  multipart_file: FORM_BYTES,
  raw_body: LIMITS.archiveBytes,
};

function modeOf(type: string): UploadMode {
  if (type === "multipart/form-data") return "multipart_file";
  if (type === "application/json" || type.endsWith("+json")) return "json_content";
  // curl --data-binary calls anything a form unless told otherwise.
  if (/^$|zip|octet-stream|x-www-form-urlencoded|markdown/.test(type)) return "raw_body";
  throw new Problem("UNSUPPORTED_MEDIA_TYPE", "An upload cannot have this Content-Type.", {
    fix: "Use multipart/form-data, application/zip, application/json or text/markdown.",
  });
}

const FORM_PARTS = [...Object.keys(FormUpload.shape), "file", "author_agent"];
/** Enough of an unknown part to tell yes from no. */
const UNKNOWN_PART_BYTES = 32;

function unknownParts(parts: FormPart[]): UnknownField[] {
  return parts
    .filter(({ name, bytes }) => !FORM_PARTS.includes(name) && bytes.length > 0)
    .map(({ name, bytes }) => ({
      name,
      value: decodeText(bytes.subarray(0, UNKNOWN_PART_BYTES)).text,
      known: FORM_PARTS,
    }));
}

async function readUpload(c: HttpContext, mode: UploadMode): Promise<{ files: SkillFile[]; fields: object }> {
  const limit = BODY_LIMITS[mode];
  if (mode === "multipart_file") {
    const parts = await readMultipart(c, limit);
    noteUnknown(c, unknownParts(parts), { writes: true });
    return { files: await filesFromForm(parts), fields: fieldsFromForm(parts) };
  }
  if (mode === "json_content") {
    const fields = withoutBlanks(validate(z.record(z.string(), z.unknown()), await readJson(c, limit)));
    noteUnknown(c, unknownFields(JsonUpload, fields), { writes: true });
    return { files: filesFromJson(validate(JsonFiles, fields)), fields };
  }
  const bytes = await readBytes(c, limit);
  if (bytes[0] === "{".charCodeAt(0)) {
    throw new Problem("UNSUPPORTED_MEDIA_TYPE", "The body looks like JSON but is not labelled so.", {
      fix: "Add the header Content-Type: application/json.",
    });
  }
  return { files: await filesFromBlob(bytes, mediaType(c).includes("markdown")), fields: {} };
}

export const uploadSkill = operation({
  id: "uploadSkill",
  method: "POST",
  path: "/v1/skills/upload",
  access: "publish",
  tag: "Publishing",
  summary: "Upload a skill",
  description:
    "Takes a form, a ZIP, JSON or a lone SKILL.md, stores it as a version and starts a vetting job. Poll " +
    "`poll_url` for the verdict. A version never changes: repeating an upload returns the same version and job, " +
    "and other files under a used version number are refused.",
  query: UploadOptions,
  headers: z.object({ "X-Agent-Author": z.string().optional().describe("name, or name@provider") }),
  consumes: {
    "multipart/form-data": FormUpload,
    "application/json": JsonUpload,
    "application/zip": { type: "string", format: "binary" },
    "text/markdown": { type: "string" },
  },
  response: UploadResult,
  errors: [
    "MALFORMED_BODY",
    "ARCHIVE_INVALID",
    "ARCHIVE_ENCRYPTED",
    "PATH_UNSAFE",
    "PATH_INVALID",
    "PATH_COLLISION",
    "LINK_NOT_ALLOWED",
    "FILE_ENCODING_INVALID",
    "SKILL_MD_MISSING",
    "MULTIPLE_SKILLS",
    "FRONTMATTER_MISSING",
    "FRONTMATTER_INVALID",
    "FRONTMATTER_CONFLICT",
    "NAME_MISSING",
    "DESCRIPTION_MISSING",
    "SLUG_REQUIRED",
    "NAME_RESERVED",
    "VERSION_INVALID",
    "FORBIDDEN",
    "VERSION_CONFLICT",
    "FILES_ERASED",
    "NAME_TAKEN",
    "STATE_CONFLICT",
    "CONTENT_BLOCKED",
    "CONTENT_TOO_LARGE",
    "ARCHIVE_BOMB",
    "TOO_MANY_FILES",
    "UNSUPPORTED_MEDIA_TYPE",
    "QUOTA_EXCEEDED",
    "SERVER_BUSY",
  ],
  examples: UPLOAD_EXAMPLES,
  handle({ registry, query, c }) {
    const mode = modeOf(mediaType(c));
    return withBodyMemory(c, BODY_LIMITS[mode], async () => {
      const { files, fields } = await readUpload(c, mode);
      const options = readOptions({ author_agent: c.req.header("x-agent-author"), ...query, ...fields });
      return presentPublication(await publish(registry, { ...options, files }), mode);
    });
  },
});
