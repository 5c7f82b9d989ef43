import type { Child } from "hono/jsx";
import agents from "../../../../docs/agents.md?raw";
import cli from "../../../../docs/cli.md?raw";
import clients from "../../../../docs/clients.md?raw";
import label from "../../../../docs/label.md?raw";
import packages from "../../../../docs/packages.md?raw";
import publishing from "../../../../docs/publishing.md?raw";
import review from "../../../../docs/review.md?raw";
import search from "../../../../docs/search.md?raw";
import secondOpinion from "../../../../docs/second-opinion.md?raw";
import format from "../../../../docs/skill-format.md?raw";
import vetting from "../../../../docs/vetting.md?raw";
import type { Page } from "../page-content.ts";
import type { Rendered } from "../text/markdown.ts";

export interface Chapter {
  path: string;
  /** Another path that serves it, because other programs link there. */
  alias?: string;
  title: string;
  about: string;
  /** The file in `docs/` that says the same, so that links to it lead here. */
  file?: string;
  /** Absent for a chapter that is drawn from the code. */
  text?: string;
}

export const CHAPTERS: Chapter[] = [
  {
    path: "/guide/usk",
    alias: "/guide/skillmd",
    title: "The USK format",
    about: "What goes into SKILL.md, and how to make a skill that any agent can call.",
    file: "skill-format.md",
    text: format,
  },
  {
    path: "/guide/publishing",
    title: "Publishing",
    about: "Accounts, uploads, versions and who may change a skill.",
    file: "publishing.md",
    text: publishing,
  },
  {
    path: "/guide/clients",
    title: "Clients",
    about: "The line to paste for the tools that you already have.",
    file: "clients.md",
    text: clients,
  },
  {
    path: "/guide/agents",
    title: "MCP and agents",
    about: "How an agent searches, reads, rates and publishes by itself.",
    file: "agents.md",
    text: agents,
  },
  {
    path: "/guide/cli",
    title: "The command",
    about: "Check, publish, install and lock skills with skillyard.",
    file: "cli.md",
    text: cli,
  },
  {
    path: "/guide/search",
    title: "Search",
    about: "How skills are found and ranked, and how Most Wanted is made.",
    file: "search.md",
    text: search,
  },
  {
    path: "/guide/packages",
    title: "Packages",
    about: "What each platform gets, and where it goes.",
    file: "packages.md",
    text: packages,
  },
  {
    path: "/guide/vetting",
    title: "Vetting",
    about: "What each verdict means, and what a scan cannot catch.",
    file: "vetting.md",
    text: vetting,
  },
  {
    path: "/guide/label",
    title: "The label",
    about: "What used, unknown and not seen mean, and where each comes from.",
    file: "label.md",
    text: label,
  },
  {
    path: "/guide/rules",
    title: "Rules",
    about: "Every finding that the scanner can make, with its remedy.",
    file: "rules.md",
  },
  {
    path: "/guide/second-opinion",
    title: "Second opinion",
    about: "What a language model is asked, and what it can change.",
    file: "second-opinion.md",
    text: secondOpinion,
  },
  {
    path: "/guide/review",
    title: "Review and appeal",
    about: "How administrators decide, and how to contest a verdict.",
    file: "review.md",
    text: review,
  },
  { path: "/docs", title: "API reference", about: "Every operation of the JSON API, from its OpenAPI contract." },
  { path: "/errors", title: "Errors", about: "Every error code, and what to do about it.", file: "errors.md" },
];

/** A page of the guide, with the chapters and its own outline beside it. */
export function guidePage(path: string, content: Child, outline: Rendered["outline"] = []): Page {
  const current = CHAPTERS.find((chapter) => chapter.path === path);
  const body = (
    <div class="wrap sheet manual">
      <div class="stack">{content}</div>
      <nav aria-label="Guide">
        <ul>
          {CHAPTERS.map((chapter) => (
            <li>
              <a href={chapter.path} aria-current={chapter === current ? "page" : undefined}>
                {chapter.title}
              </a>
              {chapter === current && outline.length > 0 && (
                <ul>
                  {outline.map(({ id, text }) => (
                    <li>
                      <a href={`#${id}`}>{text}</a>
                    </li>
                  ))}
                </ul>
              )}
            </li>
          ))}
        </ul>
      </nav>
    </div>
  );
  return { title: current?.title ?? "Guide", description: current?.about, canonical: path, body };
}
