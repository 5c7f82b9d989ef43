import { PROBLEMS, Problem, type ProblemCode, type ProblemStatus } from "../../../problems.ts";
import type { ApiDescription } from "../../contracts/descriptions.ts";
import type { Route } from "../../http/door.ts";
import { problemPath } from "../../http/problem.ts";
import { page } from "../page.ts";
import { param } from "../request.ts";
import { Section } from "../ui/containers.tsx";
import { Table } from "../ui/parts.tsx";
import { Source } from "../ui/source.tsx";
import { errorsOf, OperationList, operationsOf } from "./api.tsx";
import { guidePage } from "./frame.tsx";

const CODES = (Object.keys(PROBLEMS) as ProblemCode[]).sort((a, b) => PROBLEMS[a][0] - PROBLEMS[b][0]);

const ADVICE: Record<ProblemStatus, string> = {
  400:
    "Something in the request must change; sending it again as it is will not help. " +
    "An error in an upload names the file, and the line where there is one.",
  401: "Send a valid API key as X-API-KEY or as a Bearer token. Sign in to the portal to make a new one.",
  403:
    "The request was understood and is not allowed. " +
    "Another account, a key with another scope, or an explicit acceptance is needed.",
  404: "Check the spelling. Anything private gets this response for anyone who may not see it.",
  405: "The Allow header lists the methods that this URL takes.",
  408: "The body stopped arriving for 20 seconds, or came at less than about 4 KB a second. Send it again.",
  409: "The request conflicts with how things stand. Read the current state, then change the request or wait.",
  410: "It was erased or taken down. Remove it wherever it is installed. Its maintainers can appeal a takedown.",
  413: "The response names the limit that was passed. Send less.",
  415: "The response names the content types that are taken.",
  429: "Wait for the number of seconds in Retry-After, then send it again.",
  500: "The fault is the server's. Try again, and if it lasts, give the operator the request id.",
  502: "A service that the marketplace relies on failed. Try again in a while.",
  503: "Nothing was changed. Wait for the number of seconds in Retry-After, then send it again.",
};

const errorList = page({
  path: "/errors",
  access: "open",
  show() {
    const rows = CODES.map((code) => [
      PROBLEMS[code][0],
      <a class="mono" href={problemPath(code)}>
        {code}
      </a>,
      PROBLEMS[code][1],
    ]);
    return guidePage(
      "/errors",
      <>
        <h1>Errors</h1>
        <p>
          The API returns every error as <code>application/problem+json</code> (RFC 7807). Branch on{" "}
          <code>error_code</code>, which never changes.
        </p>
        <Table label="Error codes" columns={["Status", "Code", "Meaning"]} rows={rows} />
      </>,
    );
  },
});

const errorPage = (api: ApiDescription): Route[] =>
  page({
    path: "/errors/:name",
    access: "open",
    show(request) {
      const code = CODES.find((known) => known === param(request, "name").toUpperCase().replaceAll("-", "_"));
      if (!code)
        throw new Problem("ROUTE_NOT_FOUND", "No error has that code.", { fix: "They are listed at /errors." });
      const [status, title] = PROBLEMS[code];
      const type = request.registry.settings.PUBLIC_URL + problemPath(code);
      const sample = { type, title, status, detail: "The cause, then the fix.", error_code: code, request_id: "…" };
      const operations = operationsOf(api).filter((operation) => errorsOf(operation).includes(code));
      const content = (
        <>
          <div class="stack tight">
            <p class="mono quiet">{`${status} ${code}`}</p>
            <h1>{title}</h1>
            <p>
              {ADVICE[status]} The response's <code>detail</code> gives the cause in your case, and the fix.
            </p>
          </div>
          <Source lines={JSON.stringify(sample, null, 2).split("\n")} path="json" />
          {operations.length > 0 && (
            <Section title="Operations that can return it">
              <OperationList operations={operations} />
            </Section>
          )}
        </>
      );
      return { ...guidePage("/errors", content), title: `${code}: ${title}`, canonical: problemPath(code) };
    },
  });

export const errorRoutes = (api: ApiDescription): Route[] => [...errorList, ...errorPage(api)];
