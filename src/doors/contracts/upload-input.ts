import { z } from "zod";
import { LIMITS } from "../../limits.ts";
import { Problem } from "../../problems.ts";
import { parseAgent } from "../../registry/catalog/agents.ts";
import type { PublishRequest } from "../../registry/publish/request.ts";
import { readArchive } from "../../skill/archive.ts";
import { memoryFile } from "../../skill/files.ts";
import { decodeText } from "../../skill/text.ts";
import type { SkillFile } from "../../skill/types.ts";
import { parseUsername } from "../../skill/usernames.ts";
import { type FormPart, parseJson, validate, withoutBlanks } from "../http/body.ts";
import { MAX_LENGTH } from "./field-limits.ts";
import { Flag } from "./parameters.ts";
import { Source } from "./skill.ts";

const AgentText = z
  .string()
  .trim()
  .min(1)
  .max(MAX_LENGTH.agentPart)
  // Not `regex`, which would copy the `u` flag into the OpenAPI pattern, where nothing could match it.
  .refine((text) => !/\p{Cc}/u.test(text), "Use no control characters");

const Agent = z.union(
  [AgentText, z.object({ name: AgentText, provider: z.union([AgentText, z.literal("")]).nullish() })],
  `Give name, name@provider, or an object with name and provider, of at most ${MAX_LENGTH.agentPart} characters each`,
);

/** Fields that go with an upload of any kind: in the query, the form or the JSON. */
export const UploadOptions = z.object({
  slug: z.string().max(MAX_LENGTH.skillName).optional().describe("Overrides the frontmatter's name"),
  version: z.string().max(MAX_LENGTH.version).optional().describe("Overrides the frontmatter's version"),
  owner: z.string().max(MAX_LENGTH.username).optional().describe("For a co-maintainer: the skill's owner"),
  changelog: z.string().max(MAX_LENGTH.changelog).optional(),
  private: Flag.optional().describe("Makes a new skill private"),
  public: Flag.optional().describe(
    "Says that everyone may see this, even if it is marked private or resembles a private skill of yours",
  ),
  allow_erased: Flag.optional().describe("Says that everyone may see these files, although they were erased before"),
  latest: Flag.optional().describe("Sets `latest` to this version once it is listed, even if a higher one exists"),
  dry_run: Flag.optional().describe("Checks the upload and stores nothing"),
});

const UploadFields = UploadOptions.extend({ author_agent: Agent.optional(), source: Source.optional() });

export const JsonFiles = z.object({
  skill_md: z.string().optional(),
  files: z.record(z.string(), z.string()).optional().describe("Text files by path"),
  base64_files: z.record(z.string(), z.string()).optional().describe("Binary files by path"),
  requirements: z.string().optional().describe("The text of requirements.txt"),
  executable: z.array(z.string()).optional().describe("Paths that get the executable bit"),
});

export const JsonUpload = z.object({ ...JsonFiles.shape, ...UploadFields.shape });

const Binary = z.string().meta({ format: "binary" });

export const FormUpload = UploadOptions.extend({
  skill_file: Binary.optional().describe("A .skill or ZIP, or a lone SKILL.md. `file` is the same"),
  files: z.array(Binary).optional().describe("Instead: one part for each file, with its path as the filename"),
  author_agent_json: z.string().optional().describe("JSON with name and provider"),
  source_json: z.string().optional().describe("JSON with url and path, and perhaps revision and license"),
});

export function readOptions(fields: Record<string, unknown>): Omit<PublishRequest, "files"> {
  const {
    author_agent: agent,
    allow_erased: allowErased,
    dry_run,
    latest,
    owner,
    private: isPrivate,
    public: isPublic,
    ...same
  } = validate(UploadFields, withoutBlanks(fields));
  const agentText = typeof agent === "object" ? [agent.name, agent.provider].filter(Boolean).join("@") : agent;
  return {
    ...same,
    owner: owner ? parseUsername(owner) : undefined,
    isPrivate,
    isPublic,
    allowErased,
    makeLatest: latest,
    dryRun: dry_run,
    agent: agentText ? parseAgent(agentText) : undefined,
  };
}

function decodeBase64(path: string, text: string): Uint8Array {
  const bare = text.replace(/^data:[^,]*;base64,/, "").replace(/\s+/g, "");
  const digits = bare.replace(/={1,2}$/, "");
  if (/[^\w+/-]/.test(digits) || digits.length % 4 === 1) {
    throw new Problem("FILE_ENCODING_INVALID", "An entry of base64_files is not Base64.", {
      file: path,
      fix: "Encode the file's bytes as Base64, or send text under files.",
    });
  }
  return Buffer.from(digits, "base64");
}

export function filesFromJson(upload: z.infer<typeof JsonFiles>): SkillFile[] {
  const contents: [string, string | Uint8Array][] = [
    ...Object.entries(upload.files ?? {}),
    ...Object.entries(upload.base64_files ?? {}).map(([path, text]): [string, Uint8Array] => [
      path,
      decodeBase64(path, text),
    ]),
  ];
  if (contents.length > LIMITS.jsonUploadFiles) {
    throw new Problem("TOO_MANY_FILES", `A JSON upload holds at most ${LIMITS.jsonUploadFiles} files.`, {
      fix: `Upload a ZIP, which can hold ${LIMITS.files}.`,
    });
  }
  for (const [path, text] of [
    ["SKILL.md", upload.skill_md],
    ["requirements.txt", upload.requirements],
  ] as const) {
    // The same text in both places is one file. Different text is left for the reader to refuse.
    if (text && upload.files?.[path] !== text) contents.push([path, text]);
  }
  return contents.map(([path, content]) => memoryFile(path, content, upload.executable?.includes(path)));
}

const ZIP_SIGNATURE = "PK";

/** A lone SKILL.md is a whole skill; anything else must be an archive. */
export async function filesFromBlob(bytes: Uint8Array, isMarkdown: boolean): Promise<SkillFile[]> {
  const isZip = Buffer.from(bytes.subarray(0, ZIP_SIGNATURE.length)).toString("latin1") === ZIP_SIGNATURE;
  return isMarkdown && !isZip ? [memoryFile("SKILL.md", bytes)] : readArchive(bytes);
}

export async function filesFromForm(parts: FormPart[]): Promise<SkillFile[]> {
  const filled = parts.filter(({ filename, bytes }) => filename || bytes.length > 0);
  const blobs = filled.filter(({ name }) => name === "skill_file" || name === "file");
  const loose = filled.filter(({ name, filename }) => name === "files" && filename);
  const [blob] = blobs;
  const skillCount = blobs.length + (loose.length > 0 ? 1 : 0);
  if (skillCount > 1) {
    throw new Problem("MULTIPLE_SKILLS", "The form holds more than one skill.", { fix: "Upload them one at a time." });
  }
  if (blob) return filesFromBlob(blob.bytes, /\.md$/i.test(blob.filename ?? ""));
  if (loose.length > 0) return loose.map(({ filename = "", bytes }) => memoryFile(filename, bytes));
  throw new Problem("SKILL_MD_MISSING", "The form holds no file.", {
    fix: "Send the archive in a part named skill_file, as in curl -F skill_file=@my-skill.zip.",
  });
}

const TEXT_FIELDS = new Set([...Object.keys(UploadOptions.shape), "author_agent"]);
const JSON_FIELDS = new Map([
  ["author_agent_json", "author_agent"],
  ["source_json", "source"],
]);

export function fieldsFromForm(parts: FormPart[]): Record<string, unknown> {
  const fields: Record<string, unknown> = {};
  for (const { name, bytes } of parts.filter((part) => part.bytes.length > 0)) {
    const jsonField = JSON_FIELDS.get(name);
    if (jsonField) fields[jsonField] = parseJson(bytes, name);
    else if (TEXT_FIELDS.has(name)) fields[name] = decodeText(bytes).text;
  }
  return fields;
}

/** Room for a form's part headers and fields. */
const FORM_OVERHEAD_BYTES = 1024 * 1024;

export const FORM_BYTES = LIMITS.archiveBytes + FORM_OVERHEAD_BYTES;
