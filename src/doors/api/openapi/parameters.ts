import { z } from "zod";
import type { OpenApiDocument } from "../../contracts/descriptions.ts";
import { AcceptRisk, Offset, PageParameters, PlatformParameter, VersionParameter } from "../../contracts/parameters.ts";
import { pathParameterNames, pathTemplate } from "../../http/route-path.ts";
import type { Contract } from "../operation.ts";

/** What a path parameter means, unless the contract's `pathParameters` says otherwise. */
const PATH_PARAMETERS: Record<string, string> = {
  id: "A skill's id, `owner%2Fname`, or bare name",
  skill_id: "A skill's id",
  version: "A version number",
  version_id: "A version's id",
  path: "A file's path in the skill",
  sha256: "A package's SHA-256, in hex",
  job_id: "An upload's `vetting_job_id`, or a rescan's `job_id`",
  username: "An account's username",
  owner: "The username of the collection's owner",
  name: "The collection's name",
  key_id: "A key's id, from the list of your keys",
  review_id: "A review's id",
  case_id: "The id of an appeal or a report",
  backup_id: "The id that the backup was given when it began",
};

const SHARED_QUERY_PARAMETERS: Record<string, z.ZodType> = {
  limit: PageParameters.limit,
  offset: Offset,
  version: VersionParameter,
  platform: PlatformParameter,
  accept_risk: AcceptRisk,
};

export function pathParametersOf({ id, path, pathParameters }: Contract): z.ZodObject {
  const fields = pathParameterNames(path).map((name) => {
    const meaning = pathParameters?.[name] ?? PATH_PARAMETERS[name];
    if (!meaning) throw new Error(`The operation ${id} must describe :${name} in its pathParameters.`);
    return [name, z.string().describe(meaning)];
  });
  return z.object(Object.fromEntries(fields));
}

function isShared({ query, pathParameters }: Contract, parameter: { name: string; in: string }): boolean {
  const { name } = parameter;
  if (parameter.in === "path") return !pathParameters?.[name];
  return parameter.in === "query" && query?.shape[name] === SHARED_QUERY_PARAMETERS[name];
}

/** Moves the parameters that mean the same everywhere into the components, under names such as `path.id`. */
export function shareParameters(document: OpenApiDocument, contracts: Contract[]): void {
  const shared: NonNullable<OpenApiDocument["components"]>["parameters"] = {};
  for (const contract of contracts) {
    const method = contract.method.toLowerCase() as Lowercase<Contract["method"]>;
    const operation = document.paths?.[pathTemplate(contract.path)]?.[method];
    if (!operation?.parameters) continue;
    operation.parameters = operation.parameters.map((parameter) => {
      if ("$ref" in parameter || !isShared(contract, parameter)) return parameter;
      const key = `${parameter.in}.${parameter.name}`;
      shared[key] = parameter;
      return { $ref: `#/components/parameters/${key}` };
    });
  }
  document.components = { ...document.components, parameters: shared };
}
