import { z } from "zod";
import { PLATFORM_GUIDES } from "../../convert/index.ts";
import { PLATFORMS } from "../../skill/platforms.ts";

export const Platforms = z.object({ platforms: z.array(z.object({ name: z.string(), description: z.string() })) });

export function presentPlatforms(): z.infer<typeof Platforms> {
  return { platforms: PLATFORMS.map((name) => ({ name, description: PLATFORM_GUIDES[name].description })) };
}
