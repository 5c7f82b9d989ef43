import { z } from "zod";
import { listCapabilities } from "../../../registry/search/capabilities.ts";
import { operation } from "../operation.ts";

const Capability = z.object({
  name: z.string(),
  parent: z.string().nullable(),
  synonyms: z.array(z.string()),
  count: z.int().describe("Listed USK skills that the `capability` filter matches"),
});

export const getCapabilities = operation({
  id: "listCapabilities",
  method: "GET",
  path: "/v1/capabilities",
  access: "public",
  tag: "Search",
  summary: "List the capability vocabulary, commonest first",
  description:
    "Gives the values that search's `capability` filter knows, each with its parent, its synonyms and the " +
    "number of skills that it matches.",
  response: z.object({ capabilities: z.array(Capability) }),
  cache: true,
  async handle({ registry }) {
    const capabilities = await listCapabilities(registry);
    return { capabilities: capabilities.map(({ skills, ...capability }) => ({ ...capability, count: skills })) };
  },
});
