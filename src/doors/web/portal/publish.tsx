import type { Child } from "hono/jsx";
import { formatBytes, LIMITS } from "../../../limits.ts";
import { Problem } from "../../../problems.ts";
import { publish } from "../../../registry/publish/publish.ts";
import { trialScan } from "../../../registry/vetting/trial.ts";
import { memoryFile } from "../../../skill/files.ts";
import { slugify } from "../../../skill/names.ts";
import { decodeText } from "../../../skill/text.ts";
import type { SkillFile } from "../../../skill/types.ts";
import { FORM_BYTES, filesFromForm, readOptions } from "../../contracts/upload-input.ts";
import { type FormPart, readMultipart } from "../../http/body.ts";
import type { Route } from "../../http/door.ts";
import { withBodyMemory } from "../../http/receive.ts";
import { assetPath } from "../assets.ts";
import { withQuery } from "../links.ts";
import { isCorrectable, page, postRoute } from "../page.ts";
import type { Page } from "../page-content.ts";
import type { Fields, PageRequest } from "../request.ts";
import { redirect, respond } from "../respond.tsx";
import { Choice, Field, FieldGroup } from "../ui/forms.tsx";
import { Icon } from "../ui/icons.tsx";
import { Checked, manifestLines, Refused } from "./check.tsx";
import { portalPage } from "./frame.tsx";

type Mode = "upload" | "write";

const template = (name: string): string => `---
name: ${name}
description: What the skill does, and when an agent should use it.
---

# Instructions

Write the steps that the agent should follow.
`;

const DropZone = () => (
  <div class="drop stack tight">
    <Icon name="upload" />
    <strong>Drop a .skill, a ZIP or a folder here</strong>
    <small>
      Up to {formatBytes(LIMITS.archiveBytes)} and {LIMITS.files} files. Only an archive keeps executable bits.
    </small>
    <div class="row">
      <label>
        Archive or SKILL.md <input type="file" name="skill_file" accept=".skill,.zip,.md" />
      </label>
      <label>
        Folder <input type="file" name="files" webkitdirectory multiple />
      </label>
    </div>
    <output />
  </div>
);

const PublishOptions = ({ fields }: { fields: Fields }) => (
  <div class="form margin">
    <Field name="slug" label="Name" value={fields.slug} hint="In place of the one in SKILL.md." optional />
    <Field
      name="version"
      label="Version"
      value={fields.version}
      hint="Else from SKILL.md, or the next patch."
      optional
    />
    <Field name="changelog" label="What changed" value={fields.changelog} rows={2} optional />
    <Field name="owner" label="Owner" value={fields.owner} hint="For a skill that you co-maintain." optional />
    <Choice name="private" checked={fields.private === "true"}>
      Keep a new skill private
    </Choice>
    <Choice name="public" checked={fields.public === "true"}>
      Show it to everyone, even if it looks like private work
    </Choice>
    <Choice name="allow_erased" checked={fields.allow_erased === "true"}>
      Publish these files even if they were erased before
    </Choice>
    <div class="row">
      <button type="submit" class="button" name="dry_run" value="true">
        Check
      </button>
      <button type="submit" class="button primary">
        Publish
      </button>
    </div>
    <progress aria-label="Upload" hidden />
  </div>
);

function publishPage(mode: Mode, fields: Fields, outcome?: Child): Page {
  const other = withQuery(`/portal/${mode === "upload" ? "write" : "upload"}`, {
    owner: fields.owner,
    slug: fields.slug,
  });
  const text = fields.skill_md ?? template(slugify(fields.slug ?? fields.name ?? "") ?? "my-skill");
  const form = (
    <form class="split" method="post" enctype="multipart/form-data" data-upload>
      <FieldGroup id="publish">
        <div class="stack">
          <div class="heading">
            <h2>{mode === "upload" ? "Upload a skill" : "Write a skill"}</h2>
            <a href={other}>{mode === "upload" ? "Write SKILL.md in the page instead" : "Upload files instead"}</a>
          </div>
          {mode === "upload" ? (
            <DropZone />
          ) : (
            <Field
              name="skill_md"
              label="SKILL.md"
              hint={[
                "A name and a description are enough. See ",
                <a href="/guide/usk">the format</a>,
                " for the rest.",
              ]}
              value={text}
              rows={16}
              isCode
            />
          )}
          <div id="outcome" tabindex={-1} autofocus={Boolean(outcome)}>
            {outcome}
          </div>
          {outcome && mode === "upload" && <p class="quiet">Choose the files again to go on.</p>}
        </div>
        <PublishOptions fields={fields} />
      </FieldGroup>
      <script type="module" src={assetPath("upload.js")} />
    </form>
  );
  return portalPage("Publish", form);
}

function fieldsOf(parts: FormPart[]): Fields {
  const typed = parts.filter(({ filename, bytes }) => filename === undefined && bytes.length > 0);
  // A browser sends every line break of a text area as CRLF, whatever was typed.
  return Object.fromEntries(typed.map(({ name, bytes }) => [name, decodeText(bytes).text.replaceAll("\r\n", "\n")]));
}

async function filesOf(parts: FormPart[], { skill_md }: Fields): Promise<SkillFile[]> {
  if (skill_md) return [memoryFile("SKILL.md", skill_md)];
  if (parts.some(({ filename }) => filename)) return filesFromForm(parts);
  throw new Problem("SKILL_MD_MISSING", "No file was chosen.", { fix: "Drop or choose an archive or a folder first." });
}

async function receive(request: PageRequest, mode: Mode): Promise<Response> {
  let fields: Fields = {};
  let lines: string[] | undefined;
  try {
    const parts = await readMultipart(request.c, FORM_BYTES);
    fields = fieldsOf(parts);
    const files = await filesOf(parts, fields);
    lines = manifestLines(files);
    const publication = await publish(request.registry, { ...readOptions(fields), files });
    if (publication.ids) return redirect(`/portal/jobs/${publication.ids.jobId}`);
    const report = await trialScan(request.registry, publication.skill);
    const outcome = <Checked publication={publication} report={report} lines={lines} />;
    return respond(request, publishPage(mode, fields, outcome));
  } catch (problem) {
    if (!isCorrectable(problem, request.c)) throw problem;
    return respond(request, publishPage(mode, fields, <Refused problem={problem} lines={lines} />), problem.status);
  }
}

export const publishRoutes: Route[] = (["upload", "write"] as const).flatMap((mode) => [
  ...page({
    path: `/portal/${mode}`,
    access: "publish",
    show: ({ query }) => publishPage(mode, { ...query, skill_md: undefined }),
  }),
  postRoute(`/portal/${mode}`, "publish", (request) =>
    withBodyMemory(request.c, FORM_BYTES, () => receive(request, mode)),
  ),
]);
