import { z } from "zod";
import { LIMITS } from "../../../limits.ts";
import { listCategories } from "../../../registry/catalog/list.ts";
import { TRUST_LEVELS } from "../../../registry/catalog/types.ts";
import { PLATFORMS } from "../../../skill/platforms.ts";
import { VERSION } from "../../../version.ts";
import { Platforms, presentPlatforms } from "../../contracts/platforms.ts";
import { operation } from "../operation.ts";

export const getHealth = operation({
  id: "getHealth",
  method: "GET",
  path: "/healthz",
  access: "open",
  tag: "Service",
  summary: "Check that the marketplace is up",
  description: "For load balancers and monitors. It needs no key, and responds even during a restore.",
  response: z.object({ status: z.literal("ok") }),
  handle: () => ({ status: "ok" as const }),
});

export const getInfo = operation({
  id: "getInfo",
  method: "GET",
  path: "/v1/agent/info",
  access: "open",
  tag: "Service",
  summary: "Read what this marketplace supports",
  description:
    "Gives the marketplace's version, access mode, platforms, upload limits and main URLs. It needs no key even " +
    "in a closed marketplace, so a client can call it first.",
  response: z.object({
    service: z.string(),
    version: z.string(),
    spec_version: z.string(),
    access: z.enum(["public", "private"]),
    review: z.enum(["auto", "manual"]),
    supported_platforms: z.array(z.string()),
    trust_levels: z.array(z.string()).describe("Most trusted first"),
    sdk_install: z.string().describe("Installs the skill that teaches an agent to use this marketplace"),
    endpoints: z.record(z.string(), z.string()),
    limits: z.record(z.string(), z.int()),
  }),
  cache: true,
  handle: ({ registry: { settings } }) => ({
    service: "Skillyard",
    version: VERSION,
    spec_version: "usk/1.0",
    access: settings.ACCESS,
    review: settings.REVIEW,
    supported_platforms: [...PLATFORMS],
    trust_levels: [...TRUST_LEVELS],
    sdk_install: `npx skills add ${settings.PUBLIC_URL}`,
    endpoints: {
      search: `${settings.PUBLIC_URL}/v1/agent/search`,
      schema: `${settings.PUBLIC_URL}/v1/agent/skills/{id}/schema`,
      download: `${settings.PUBLIC_URL}/v1/agent/skills/{id}/download`,
      upload: `${settings.PUBLIC_URL}/v1/skills/upload`,
      mcp: `${settings.PUBLIC_URL}/mcp`,
      openapi: `${settings.PUBLIC_URL}/openapi.yaml`,
    },
    limits: {
      json_upload_bytes: LIMITS.jsonUploadBytes,
      json_upload_files: LIMITS.jsonUploadFiles,
      archive_bytes: LIMITS.archiveBytes,
      unpacked_bytes: LIMITS.unpackedBytes,
      files: LIMITS.files,
      file_bytes: LIMITS.fileBytes,
      search_characters: LIMITS.searchCharacters,
    },
  }),
});

export const getPlatforms = operation({
  id: "listPlatforms",
  method: "GET",
  path: "/v1/platforms",
  access: "open",
  tag: "Service",
  summary: "List the platforms that skills are converted for",
  description: "Each `name` is a value for the `platform` parameter of search, download and the install guide.",
  response: Platforms,
  cache: true,
  handle: presentPlatforms,
});

export const getCategories = operation({
  id: "listCategories",
  method: "GET",
  path: "/v1/categories",
  access: "public",
  tag: "Service",
  summary: "List the categories in use, largest first",
  description:
    "Gives the categories of listed skills, with the number of skills in each. Each is a value for the " +
    "`category` filter.",
  response: z.object({
    categories: z.array(z.string()),
    counts: z.array(z.object({ name: z.string(), skills: z.int() })),
  }),
  cache: ({ categories }) => categories.length > 0,
  async handle({ registry }) {
    const counts = await listCategories(registry);
    return { categories: counts.map(({ name }) => name), counts };
  },
});
