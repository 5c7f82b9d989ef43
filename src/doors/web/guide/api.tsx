import { Problem, type ProblemCode } from "../../../problems.ts";
import type { JsonObject } from "../../../skill/types.ts";
import type { ApiDescription } from "../../contracts/descriptions.ts";
import { type Access, allowsAnonymous, type Route } from "../../http/door.ts";
import { problemPath } from "../../http/problem.ts";
import { page } from "../page.ts";
import { param } from "../request.ts";
import { Section } from "../ui/containers.tsx";
import { Copyable, InlineCode, Pill, type Tone } from "../ui/parts.tsx";
import { SchemaTable } from "../ui/schema-table.tsx";
import { guidePage } from "./frame.tsx";

type Content = Record<string, { schema?: JsonObject }>;

/** The part of OpenAPI that our own document uses. */
export interface OpenApiOperation {
  method: string;
  path: string;
  operationId: string;
  tags: string[];
  summary: string;
  description?: string;
  "x-access": Access;
  parameters?: { name: string; in: string; required?: boolean; description?: string; schema: JsonObject }[];
  requestBody?: { content: Content };
  responses: Record<string, { description: string; content?: Content }>;
}

const METHOD_TONES: Record<string, Tone> = { GET: "good", DELETE: "danger" };
const ACCESS_NOTES: Record<string, string> = {
  open: "Needs no key.",
  public: "Needs no key, unless the marketplace is closed.",
  "signed-in": "Needs any key.",
};

/** The document keeps shared parameters among its components. */
function resolvedParameters(
  api: ApiDescription,
  { parameters }: { parameters?: object[] },
): OpenApiOperation["parameters"] {
  const shared = api.document().components?.parameters ?? {};
  return parameters?.map((parameter) =>
    "$ref" in parameter ? shared[String(parameter.$ref).replace("#/components/parameters/", "")] : parameter,
  ) as OpenApiOperation["parameters"];
}

export function operationsOf(api: ApiDescription): OpenApiOperation[] {
  return Object.entries(api.document().paths ?? {}).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({
      ...(operation as OpenApiOperation),
      parameters: resolvedParameters(api, operation),
      method: method.toUpperCase(),
      path,
    })),
  );
}

export const OperationList = ({ operations }: { operations: OpenApiOperation[] }) => (
  <ul class="operations">
    {operations.map(({ method, path, operationId, summary }) => (
      <li>
        <Pill tone={METHOD_TONES[method] ?? "warn"}>{method}</Pill>
        <a class="mono" href={`/docs/${operationId}`}>
          {path}
        </a>
        <span class="quiet">
          <InlineCode text={summary} />
        </span>
      </li>
    ))}
  </ul>
);

/** A schema can refer to the document's components, so it takes them along. */
const FieldTable = ({ api, label, schema }: { api: ApiDescription; label: string; schema?: JsonObject }) => (
  <SchemaTable label={label} schema={{ ...schema, components: api.document().components as JsonObject }} />
);

function Parameters({ api, parameters = [] }: { api: ApiDescription } & Pick<OpenApiOperation, "parameters">) {
  const places = Map.groupBy(parameters, (parameter) => parameter.in);
  return (
    <>
      {[...places].map(([place, group]) => {
        const properties = Object.fromEntries(group.map(({ name, schema }) => [name, schema]));
        const required = group.filter((parameter) => parameter.required).map(({ name }) => name);
        return <FieldTable api={api} label={`In the ${place}`} schema={{ properties, required }} />;
      })}
    </>
  );
}

const Bodies = ({ api, content = {}, label }: { api: ApiDescription; content?: Content; label: string }) => (
  <>
    {Object.entries(content).map(([type, { schema }]) => (
      <div class="stack tight">
        <h3 class="mono">{type}</h3>
        <FieldTable api={api} label={label} schema={schema} />
      </div>
    ))}
  </>
);

function curlLine(origin: string, { method, path, requestBody, "x-access": access }: OpenApiOperation): string {
  const key = allowsAnonymous(access) ? [] : ['-H "X-API-KEY: $SKILLYARD_API_KEY"'];
  const body = requestBody?.content["application/json"] ? ["--json @body.json"] : [];
  const url = origin + path.replace(/\{(\w+)\}/g, (_, name: string) => `$${name.toUpperCase()}`);
  return ["curl", ...(method === "GET" ? [] : [`-X ${method}`]), ...key, ...body, `"${url}"`].join(" ");
}

export const errorsOf = ({ responses }: OpenApiOperation): ProblemCode[] =>
  Object.entries(responses)
    .filter(([status]) => Number(status) >= 400)
    .flatMap(([, { description }]) => description.split(", ") as ProblemCode[]);

const reference = (api: ApiDescription): Route[] =>
  page({
    path: "/docs",
    access: "open",
    show() {
      const groups = [...Map.groupBy(operationsOf(api), ({ tags }) => tags[0] ?? "")].map(([text, operations]) => ({
        id: text.toLowerCase().replaceAll(" ", "-"),
        text,
        operations,
      }));
      const content = (
        <>
          <h1>API reference</h1>
          <p>
            Reading needs no key. For the rest, send one as <code>X-API-KEY</code> or as a Bearer token.{" "}
            <a href="/errors">Errors</a> have a stable code. The whole contract is in{" "}
            <a href="/openapi.yaml">openapi.yaml</a> and <a href="/openapi.json">openapi.json</a>.
          </p>
          {groups.map(({ id, text, operations }) => (
            <Section title={text} id={id}>
              <OperationList operations={operations} />
            </Section>
          ))}
        </>
      );
      return guidePage("/docs", content, groups);
    },
  });

const operationPage = (api: ApiDescription): Route[] =>
  page({
    path: "/docs/:id",
    access: "open",
    show(request) {
      const found = operationsOf(api).find(({ operationId }) => operationId === param(request, "id"));
      if (!found)
        throw new Problem("ROUTE_NOT_FOUND", "The API has no such operation.", { fix: "They are listed at /docs." });
      const { method, path, summary, description, parameters, requestBody, responses, "x-access": access } = found;
      const [status = "", response] = Object.entries(responses).find(([code]) => Number(code) < 300) ?? [];
      const errors = errorsOf(found);
      const content = (
        <>
          <div class="stack tight">
            <h1>
              <InlineCode text={summary} />
            </h1>
            <p class="row">
              <Pill tone={METHOD_TONES[method] ?? "warn"}>{method}</Pill>
              <strong class="mono">{path}</strong>
            </p>
            <p>
              <InlineCode
                text={`${description ?? ""} ${ACCESS_NOTES[access] ?? `Needs a key with the \`${access}\` scope.`}`}
              />
            </p>
            <Copyable text={curlLine(request.registry.settings.PUBLIC_URL, found)} what="the curl line" />
          </div>
          {(parameters || requestBody) && (
            <Section title="Request">
              <Parameters api={api} parameters={parameters} />
              <Bodies api={api} content={requestBody?.content} label="In the body" />
            </Section>
          )}
          <Section title={`Response: ${status}`}>
            {response?.content ? <Bodies api={api} content={response.content} label="Field" /> : <p>It has no body.</p>}
          </Section>
          {errors.length > 0 && (
            <Section title="Errors">
              <p class="chips">
                {errors.map((code) => (
                  <a href={problemPath(code)}>{code}</a>
                ))}
              </p>
            </Section>
          )}
        </>
      );
      return { ...guidePage("/docs", content), title: summary, canonical: `/docs/${found.operationId}` };
    },
  });

export const apiRoutes = (api: ApiDescription): Route[] => [...reference(api), ...operationPage(api)];
