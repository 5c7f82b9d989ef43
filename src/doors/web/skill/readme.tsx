import { posix } from "node:path";
import { raw } from "hono/html";
import { cachedForAnonymous } from "../../../registry/catalog/cache.ts";
import { readFile } from "../../../registry/catalog/files.ts";
import type { StoredFile } from "../../../registry/catalog/types.ts";
import { readDocument } from "../../../skill/document.ts";
import { filePath, rawPath, skillPath } from "../links.ts";
import type { PageRequest } from "../request.ts";
import { type Rendered, renderMarkdown } from "../text/markdown.ts";
import { Notice } from "../ui/parts.tsx";
import { readText, type SkillPageView } from "./open.ts";

/** Formats that can hold no script. */
export const PICTURE = /\.(png|jpe?g|gif|webp)$/i;

export const isMarkdown = (path: string): boolean => /\.(md|markdown)$/i.test(path);

/** One of a version's Markdown files, with its links leading to the others. SKILL.md loses its frontmatter. */
export function renderFile(
  request: PageRequest,
  view: SkillPageView,
  file: StoredFile,
  files: StoredFile[],
): Promise<Rendered> {
  const { registry } = request;
  const load = async (): Promise<Rendered> => {
    const paths = new Set(files.map(({ path }) => path));
    const text =
      file.path === "SKILL.md"
        ? readDocument((await readFile(registry, view, file, view)).bytes).body
        : await readText(request, view, file);
    const resolve = (written: string, kind: "link" | "image"): string | undefined => {
      const path = [posix.join(posix.dirname(file.path), written), written].find((guess) => paths.has(guess));
      if (path === undefined) return undefined;
      if (kind === "image") return PICTURE.test(path) ? rawPath(view, path) : undefined;
      return filePath(view, path, { view: isMarkdown(path) && "rendered" });
    };
    return renderMarkdown(text, { resolve, idPrefix: "md-", demote: 1 });
  };
  const key = `rendered ${view.version.id} ${skillPath(view)} ${file.path}`;
  return cachedForAnonymous(registry, key, load, { skillId: () => view.skill.id });
}

export const Prose = ({ rendered, source }: { rendered: Rendered; source: string }) => (
  <div class="prose" dir="auto">
    {rendered.html === "" && !rendered.isTruncated && <p class="quiet">It has no instructions.</p>}
    {raw(rendered.html)}
    {rendered.isTruncated && (
      <Notice tone="plain">
        The rest is too long to render. <a href={source}>Read it as source.</a>
      </Notice>
    )}
  </div>
);
