import { raw } from "hono/html";
import { RULES, THREAT_CLASSES } from "../../../vetting/rules.ts";
import type { Route } from "../../http/door.ts";
import { page } from "../page.ts";
import type { Page } from "../page-content.ts";
import type { PageRequest } from "../request.ts";
import { type Rendered, renderMarkdown } from "../text/markdown.ts";
import { Tile } from "../ui/cards.tsx";
import { Section, TitledPage } from "../ui/containers.tsx";
import { Pill } from "../ui/parts.tsx";
import { SEVERITY_TONES } from "../ui/trust.tsx";
import { CHAPTERS, type Chapter, guidePage } from "./frame.tsx";

/** The manual's examples use the URL of a local server. */
const LOCAL_ORIGIN = "http://127.0.0.1:8787";

function resolve(path: string, kind: "link" | "image"): string | undefined {
  if (kind === "image") return undefined;
  return path.endsWith("openapi.yaml") ? "/openapi.yaml" : CHAPTERS.find(({ file }) => file === path)?.path;
}

function chapterRoutes({ path, alias, text }: Chapter): Route[] {
  if (!text) return [];
  let rendered: Rendered | undefined;
  const show = ({ registry }: PageRequest): Page => {
    const localised = (): string =>
      text.replace(/^<!--.*-->$/gm, "").replaceAll(LOCAL_ORIGIN, registry.settings.PUBLIC_URL);
    rendered ??= renderMarkdown(localised(), { resolve, idPrefix: "", demote: 0 });
    return guidePage(path, <article class="prose">{raw(rendered.html)}</article>, rendered.outline);
  };
  return (alias ? [path, alias] : [path]).flatMap((servedAt) => page({ path: servedAt, access: "open", show }));
}

const contents = page({
  path: "/guide",
  access: "open",
  show() {
    const lead = "How to write, vet, install and automate skills.";
    const body = (
      <TitledPage title="Guide" lead={lead}>
        <ul class="cards">
          {CHAPTERS.map(({ path, title, about }) => (
            <li class="card">
              <Tile name={title.replace("The ", "")} />
              <h2>
                <a class="skill-name" href={path}>
                  {title}
                </a>
              </h2>
              <p>{about}</p>
            </li>
          ))}
        </ul>
      </TitledPage>
    );
    return { title: "Guide", description: lead, canonical: "/guide", body };
  },
});

const rules = page({
  path: "/guide/rules",
  access: "open",
  show() {
    const classes = THREAT_CLASSES.map((text, index) => ({
      id: `class-${index + 1}`,
      text,
      rules: RULES.filter((rule) => rule.class === index + 1),
    }));
    const content = (
      <>
        <h1>Rules</h1>
        <p>
          The strongest finding decides: <strong>critical</strong> flags a version, <strong>high</strong> and{" "}
          <strong>medium</strong> make it a community one, and <strong>info</strong> changes nothing.
        </p>
        {classes.map(({ id, text, rules: inClass }) => (
          <Section title={text} id={id}>
            {inClass.map(({ code, title, severity, explanation, remedy }) => (
              <div id={code} class={`finding ${SEVERITY_TONES[severity]}`}>
                <div class="row">
                  <Pill tone={SEVERITY_TONES[severity]}>{severity}</Pill>
                  <h3>{title}</h3>
                  <span class="mono quiet">{code}</span>
                </div>
                <p>{explanation}</p>
                <p class="quiet">
                  <strong>Remedy:</strong> {remedy}
                </p>
              </div>
            ))}
          </Section>
        ))}
      </>
    );
    return guidePage("/guide/rules", content, classes);
  },
});

export const manualRoutes = [...contents, ...rules, ...CHAPTERS.flatMap(chapterRoutes)];
