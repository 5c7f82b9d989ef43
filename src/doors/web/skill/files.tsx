import type { Child } from "hono/jsx";
import { formatBytes } from "../../../limits.ts";
import { Problem } from "../../../problems.ts";
import { listContents, readFile } from "../../../registry/catalog/files.ts";
import type { StoredFile } from "../../../registry/catalog/types.ts";
import { withMemoryFor } from "../../../registry/memory.ts";
import type { Route } from "../../http/door.ts";
import { rawFileResponse } from "../../http/respond.ts";
import { filePath, LINES_PER_PAGE, rawPath } from "../links.ts";
import { page } from "../page.ts";
import type { Page } from "../page-content.ts";
import { pageNumber } from "../paging.ts";
import type { PageRequest } from "../request.ts";
import { pageRequestOf, param } from "../request.ts";
import { Icon } from "../ui/icons.tsx";
import { Pager } from "../ui/navigation.tsx";
import { Empty, Pill } from "../ui/parts.tsx";
import { Source } from "../ui/source.tsx";
import { noteOf } from "./findings.tsx";
import { FilesWithheld, skillPage } from "./frame.tsx";
import { canShow, openRequestedSkill, readLines, SHOWN_BYTES, type SkillPageView } from "./open.ts";
import { isMarkdown, PICTURE, Prose, renderFile } from "./readme.tsx";

/** Below this depth a file is listed by the rest of its path. */
const TREE_DEPTH = 6;
/** With more files than this, folders start closed. */
const MAX_FILES_EXPANDED = 30;

interface TreeProps {
  view: SkillPageView;
  files: StoredFile[];
  current: string;
  /** Empty, or ends in a slash. */
  folder: string;
}

function Tree({ view, files, current, folder }: TreeProps) {
  const isDeep = folder.split("/").length > TREE_DEPTH;
  const subfolderOf = ({ path }: StoredFile) =>
    isDeep ? "" : path.slice(folder.length, path.indexOf("/", folder.length) + 1);
  const groups = Map.groupBy(files, subfolderOf);
  const filesWithFindings = new Set(
    view.report?.findings.filter(({ severity }) => severity !== "info").map(({ file }) => file),
  );
  return (
    <ul>
      {groups.get("")?.map(({ path }) => (
        <li>
          <a href={filePath(view, path)} aria-current={path === current ? "page" : undefined}>
            <Icon name="file" />
            <span>{path.slice(folder.length)}</span>
            {filesWithFindings.has(path) && <Pill tone="warn">finding</Pill>}
          </a>
        </li>
      ))}
      {[...groups]
        .filter(([name]) => name !== "")
        .map(([name, inside]) => (
          <li>
            <details open={view.version.fileCount <= MAX_FILES_EXPANDED || current.startsWith(folder + name)}>
              <summary>
                <Icon name="folder" />
                <span>{name}</span>
              </summary>
              <Tree view={view} files={inside} current={current} folder={folder + name} />
            </details>
          </li>
        ))}
    </ul>
  );
}

async function contentOf(
  request: PageRequest,
  view: SkillPageView,
  file: StoredFile,
  files: StoredFile[],
): Promise<Child> {
  const { path } = file;
  if (PICTURE.test(path) && !file.isText) return <img class="picture" src={rawPath(view, path)} alt={path} />;
  if (file.size === 0) return <Empty title="This file is empty" />;
  if (!canShow(file)) {
    return (
      <Empty title={file.isText ? `Larger than ${formatBytes(SHOWN_BYTES)}` : "Not a text file"}>
        <a href={rawPath(view, path)}>Get the raw file</a> to look at it.
      </Empty>
    );
  }
  if (request.query.view === "rendered" && isMarkdown(path)) {
    return <Prose rendered={await renderFile(request, view, file, files)} source={filePath(view, path)} />;
  }
  const lines = await readLines(request, view, file);
  const end = pageNumber(request) * LINES_PER_PAGE;
  const start = end - LINES_PER_PAGE;
  const notes = view.report?.findings.filter((finding) => finding.file === path).map(noteOf);
  return (
    <>
      {start < lines.length && (
        <Source lines={lines.slice(start, end)} first={start + 1} path={path} notes={notes} anchored />
      )}
      <Pager hasMore={lines.length > end} />
    </>
  );
}

async function show(request: PageRequest): Promise<Page> {
  const view = await openRequestedSkill(request);
  if (!view.mayRead) return skillPage(view, "Files", <FilesWithheld view={view} />);
  const asked = param(request, "path");
  const { files } = await listContents(request.registry, view);
  const file = files.find(({ path }) => path === (asked || "SKILL.md"));
  if (!file) {
    throw new Problem("FILE_NOT_FOUND", `Version ${view.version.number} has no file at that path.`, {
      fix: "Choose one from the skill's Files tab; letter case matters.",
    });
  }
  const isRendered = request.query.view === "rendered";
  const body = (
    <div class="browser">
      <nav class="tree" aria-label="Files">
        <Tree view={view} files={files} current={file.path} folder="" />
      </nav>
      <article class="document">
        <header>
          <h2 class="mono">{file.path}</h2>
          <span class="quiet">
            {formatBytes(file.size)}
            {file.executable && ", executable"}
          </span>
          {isMarkdown(file.path) && canShow(file) && (
            <a href={filePath(view, file.path, { view: !isRendered && "rendered" })}>
              {isRendered ? "Source" : "Rendered"}
            </a>
          )}
          <a href={rawPath(view, file.path)}>Raw</a>
        </header>
        {await contentOf(request, view, file, files)}
      </article>
    </div>
  );
  return skillPage(view, "Files", body, asked || undefined);
}

const rawFile: Route = {
  method: "GET",
  path: "/skills/:id/raw/:path{.+}",
  access: "public",
  async handle(c, registry) {
    const view = await openRequestedSkill(pageRequestOf(c, registry));
    const read = () => readFile(registry, view, c.req.param("path") ?? "", view);
    const { file, bytes } = await withMemoryFor(view.packages.original?.size ?? 0, read);
    const response = rawFileResponse(file, bytes);
    const format = PICTURE.exec(file.path)?.[1]?.toLowerCase().replace("jpg", "jpeg");
    if (format && !file.isText) response.headers.set("Content-Type", `image/${format}`);
    return response;
  },
};

export const fileRoutes = [
  ...page({ path: "/skills/:id/files", access: "public", show }),
  ...page({ path: "/skills/:id/files/:path{.+}", access: "public", show }),
  rawFile,
];
