import type { Registry } from "../../registry/context.ts";
import { assertNotRestoring } from "../../registry/operations/phase.ts";
import type { Route } from "./door.ts";

/** What the launcher and the restore itself call. */
const SERVED_WHILE_RESTORING = /^\/(healthz$|v1\/setup$|v1\/admin\/(restores|objects)\b)/;

/** Keeps a half-restored marketplace from being read or changed. */
export async function assertServed(registry: Registry, route: Route): Promise<void> {
  if (!SERVED_WHILE_RESTORING.test(route.path)) await assertNotRestoring(registry);
}
