import { ProtocolError, ProtocolErrorCode } from "@modelcontextprotocol/server";
import {
  type Skill,
  type SkillReadResult,
  type SkillSource,
  skillEntry,
} from "@modelcontextprotocol/server/ext/skills";
import { Problem } from "../../problems.ts";
import { listContents, readFile } from "../../registry/catalog/files.ts";
import { openSkill } from "../../registry/catalog/resolve.ts";
import { parseSkillRef } from "../../registry/catalog/skill-ref.ts";
import type { SkillView, StoredFile } from "../../registry/catalog/types.ts";
import { fullName } from "../../registry/catalog/visibility.ts";
import type { Registry } from "../../registry/context.ts";
import { ownSkill } from "../../registry/own-skill.ts";
import { sha256Hex } from "../../skill/digest.ts";
import { rpcError } from "../http/json-rpc.ts";
import { asProblem } from "../http/serve.ts";
import { exactText, loadFile, manifestOf, SKILL_MD } from "./skill-files.ts";

const OWN_URI = "skill://skillyard/SKILL.md";
const MARKDOWN = "text/markdown";

interface Located {
  view: SkillView;
  files: StoredFile[];
  file: StoredFile;
}

function uriOf(view: SkillView, path: string): string {
  return `skill://${fullName(view)}/${path.split("/").map(encodeURIComponent).join("/")}`;
}

function decodePath(path: string): string | undefined {
  try {
    return decodeURIComponent(path);
  } catch {
    return undefined;
  }
}

/** `skill://owner/name/path` is a file of the skill's `latest`. */
async function locate(registry: Registry, uri: string): Promise<Located | undefined> {
  const [, ref, encodedPath] = /^skill:\/\/([^/]+\/[^/]+)\/([^?#]+)$/.exec(uri) ?? [];
  if (!ref || !encodedPath) return undefined;
  const view = await openSkill(registry, parseSkillRef(ref), { to: "download" });
  if (ref !== fullName(view)) {
    // A skill's folder must bear the name in its frontmatter, so an earlier name cannot be served.
    throw new Problem("SKILL_NOT_FOUND", "The skill has another URI.", { fix: `Use ${uriOf(view, SKILL_MD)}.` });
  }
  const { files } = await listContents(registry, view);
  const path = decodePath(encodedPath);
  const file = files.find((candidate) => candidate.path === path);
  return file && { view, files, file };
}

async function entryAt(registry: Registry, uri: string): Promise<Skill | undefined> {
  const found = await locate(registry, uri);
  if (found?.file.path !== SKILL_MD) return undefined;
  const { view, files, file } = found;
  const { bytes, frontmatter } = await manifestOf(view, (await readFile(registry, view, file)).bytes);
  const served = files.map((each) =>
    each === file ? { ...each, sha256: sha256Hex(bytes), size: bytes.length } : each,
  );
  return {
    uri: uriOf(view, SKILL_MD),
    frontmatter,
    resources: served.map(({ path, sha256, size }) => ({ uri: uriOf(view, path), digest: `sha256:${sha256}`, size })),
  };
}

async function fileAt(registry: Registry, uri: string): Promise<SkillReadResult | undefined> {
  const found = await locate(registry, uri);
  if (!found) return undefined;
  return loadFile(registry, found.view, found.file, (bytes) => {
    const text = exactText(bytes);
    if (text === null) return { bytes, mimeType: "application/octet-stream" };
    return { text, mimeType: /\.md$/i.test(found.file.path) ? MARKDOWN : "text/plain" };
  });
}

/** Any skill can be read by its URI. Only our own is in the list, since a host shows its model the whole list. */
export function skillSource(registry: Registry): SkillSource {
  const own = () => ownSkill(registry.settings.PUBLIC_URL);
  const ownEntry = (): Promise<Skill> => {
    const { name, text } = own();
    return skillEntry(name, { [SKILL_MD]: text });
  };
  const refuse = (error: unknown): never => {
    const problem = asProblem(error, registry.requestId);
    const { code, message, data } = rpcError(problem, registry, ProtocolErrorCode.InvalidParams);
    throw new ProtocolError(code, message, data);
  };
  return {
    list: async () => ({ skills: [await ownEntry()] }),
    async listResources() {
      const { name, description } = own();
      return [{ uri: OWN_URI, name, description, mimeType: MARKDOWN }];
    },
    get: (uri) => (uri === OWN_URI ? ownEntry() : entryAt(registry, uri).catch(refuse)),
    read: async (uri) =>
      uri === OWN_URI ? { text: own().text, mimeType: MARKDOWN } : fileAt(registry, uri).catch(refuse),
  };
}
