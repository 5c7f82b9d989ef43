import { type DrizzleD1Database, drizzle } from "drizzle-orm/d1";
import { readSettings, type Settings, settingWarnings } from "../settings.ts";
import type { Viewer } from "./accounts/identity.ts";
import { logError, logEvent } from "./log.ts";

export interface JobMessage {
  jobId: string;
}

export interface OpinionMessage {
  versionId: string;
  /** The version's `opinion_due_at` when this was sent. If that has changed, another message has taken over. */
  lease: number;
}

export interface Bindings {
  DB: D1Database;
  BUCKET: R2Bucket;
  VETTING: Queue<JobMessage>;
  OPINIONS: Queue<OpinionMessage>;
  MAIL: SendEmail;
  RATE_LIMITER: RateLimit;
}

interface Services {
  bindings: Bindings;
  settings: Settings;
  db: DrizzleD1Database;
  /** May lag. Only for reads that decide nothing about who may see or download a version. */
  replica: DrizzleD1Database;
}

/** What every use case takes first: the services, and on whose behalf it acts. */
export interface Registry extends Services {
  viewer: Viewer;
  requestId: string;
  /** Finishes work after the response is sent. A failure is logged. */
  defer(work: Promise<unknown>): void;
}

const servicesByEnvironment = new WeakMap<Bindings, Services>();

function servicesFor(bindings: Bindings): Services {
  let services = servicesByEnvironment.get(bindings);
  if (!services) {
    const session = bindings.DB.withSession("first-unconstrained") as unknown as D1Database;
    services = { bindings, settings: readSettings(bindings), db: drizzle(bindings.DB), replica: drizzle(session) };
    for (const message of settingWarnings(bindings)) logEvent("", "unknown_setting", { message });
    servicesByEnvironment.set(bindings, services);
  }
  return services;
}

export function createRegistry(
  bindings: Bindings,
  execution: { waitUntil(work: Promise<unknown>): void },
  requestId: string = crypto.randomUUID(),
): Registry {
  return {
    ...servicesFor(bindings),
    viewer: { ipAddress: "", identity: null },
    requestId,
    defer: (work) => execution.waitUntil(work.catch((error) => logError(requestId, "deferred_work_failed", error))),
  };
}

/** Builds a prepared query once for each database handle; Drizzle's builder costs as much as a small read. */
export function preparedOnce<Query>(build: (db: DrizzleD1Database) => Query): (db: DrizzleD1Database) => Query {
  const queries = new WeakMap<DrizzleD1Database, Query>();
  return (db) => {
    const query = queries.get(db) ?? build(db);
    queries.set(db, query);
    return query;
  };
}
