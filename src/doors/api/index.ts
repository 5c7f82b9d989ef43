import type { ApiDescription, OpenApiDocument } from "../contracts/descriptions.ts";
import type { Door } from "../http/door.ts";
import { cacheableResponse } from "../http/respond.ts";
import { accountOperations } from "./accounts/index.ts";
import { collectionOperations } from "./collections/index.ts";
import { communityOperations } from "./community/index.ts";
import { moderationOperations } from "./moderation/index.ts";
import { openApiDocument, openApiYaml } from "./openapi/document.ts";
import { type Operation, operation } from "./operation.ts";
import { operatorOperations } from "./operations/index.ts";
import { ownershipOperations } from "./ownership/index.ts";
import { searchOperations } from "./search/index.ts";
import { getAgentStats } from "./service/agent-stats.ts";
import { getCategories, getHealth, getInfo, getPlatforms } from "./service/info.ts";
import { skillOperations } from "./skills/index.ts";

let document: OpenApiDocument | undefined;

/** Built on first use, to keep it out of the Worker's start-up time. */
export function apiDocument(): OpenApiDocument {
  document ??= openApiDocument(operations.map(({ contract }) => contract));
  return document;
}

function documentOperation(ending: string, type: string, write: (document: OpenApiDocument) => string): Operation {
  let text: string | undefined;
  return operation({
    id: `getOpenApi${ending === "json" ? "Json" : "Yaml"}`,
    method: "GET",
    path: `/openapi.${ending}`,
    access: "open",
    tag: "Service",
    summary: `Read this contract as ${ending.toUpperCase()}`,
    description: "The OpenAPI 3.1 document of this API, generated from the schemas that the server itself uses.",
    produces: [type],
    handle({ registry, c }) {
      text ??= write(apiDocument());
      return cacheableResponse(c, registry, text, type);
    },
  });
}

export const operations: Operation[] = [
  ...searchOperations,
  ...skillOperations,
  ...accountOperations,
  ...ownershipOperations,
  ...communityOperations,
  ...collectionOperations,
  ...moderationOperations,
  ...operatorOperations,
  getInfo,
  getPlatforms,
  getCategories,
  getAgentStats,
  getHealth,
  documentOperation("yaml", "application/yaml", openApiYaml),
  documentOperation("json", "application/json", JSON.stringify),
];

export const apiDoor: Door = { name: "api", routes: operations, cors: true };

export const apiDescription: ApiDescription = {
  operations: operations.map(({ contract }) => contract),
  document: apiDocument,
};
