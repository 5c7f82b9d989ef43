import { setTimeout as sleep } from "node:timers/promises";
import type { DeclaredPermissions, Warning } from "../skill/types.ts";
import type { Label } from "../vetting/label/types.ts";
import type { OpinionSummary } from "../vetting/opinion/opinion.ts";
import type { Checked, Finding, ObservedPermissions, Verdict } from "../vetting/types.ts";
import { ApiError, type Client } from "./client.ts";
import { CliError, EXIT } from "./errors.ts";

// The parts of openapi.yaml that the command reads.

export type VettingStatus = Verdict | "pending" | "rejected";

export interface SkillSource {
  url: string;
  path: string;
  revision?: string;
  license?: string;
}

export interface SkillSummary {
  skill_id: string;
  name: string;
  full_name: string;
  display_name: string;
  owner_username: string;
  description: string;
  version: string;
  vetting_status: VettingStatus;
  trust_level: string;
  private: boolean;
  source: SkillSource | null;
  download_count: number;
  /** Absent from an earlier release. */
  name_warnings?: string[];
}

export interface VersionSummary {
  version_number: string;
  digest: string;
  vetting_status: VettingStatus;
  withdrawn: boolean;
  created_at: string;
}

export interface Vetting {
  vetting_status: VettingStatus;
  summary: string | null;
  findings: Finding[];
  /** A registry of the first release sends none of these three. */
  label?: Label;
  checked?: Checked | null;
  second_opinion?: OpinionSummary | null;
  observed_permissions: ObservedPermissions;
  corrected_permissions: string | null;
}

export interface SkillDetail extends SkillSummary {
  license: string | null;
  deprecation: { message: string; successor: string | null } | null;
  cautions: string[];
  platforms: string[];
  /** Despite its name, this describes the version that was requested. */
  latest_version_details: VersionSummary &
    Vetting & { permissions: DeclaredPermissions | null; files: { path: string }[] };
  versions: VersionSummary[];
}

export interface Upload {
  created: boolean;
  skill_id: string | null;
  poll_url: string | null;
  skill_name: string;
  full_name: string;
  version_number: string;
  private: boolean;
  /** Older registries do not send it. */
  visibility_notice?: string;
  files: string[];
  warnings: Warning[];
}

export interface Job extends Vetting {
  is_done: boolean;
  job_status: string;
  error_msg: string | null;
}

export interface Identity {
  username: string;
  role: string;
  key_id: string;
  scopes: string[];
}

const VERDICT_TIMEOUT_MINUTES = 10;
const POLL = { firstDelayMs: 40, growth: 1.5, maxDelayMs: 2000 };
const PAGE_SIZE = 200;

export const skillPath = (ref: string): string => `/v1/skills/${encodeURIComponent(ref)}`;

export const agentPath = (ref: string): string => `/v1/agent/skills/${encodeURIComponent(ref)}`;

/** A "not found" error is prefixed with `label`: the registry does not name the skill, and a command may fetch many. */
export async function fetchSkill(client: Client, ref: string, version?: string, label = ref): Promise<SkillDetail> {
  try {
    return (await client.get<{ skill: SkillDetail }>(skillPath(ref), { version })).skill;
  } catch (error) {
    if (error instanceof ApiError && ["SKILL_NOT_FOUND", "VERSION_ERASED"].includes(error.code)) {
      error.message = `${label} at ${client.origin}: ${error.message.replace("%2F", "/")}`;
      if (error.code === "SKILL_NOT_FOUND" && !client.hasKey)
        error.message += ` If it is private, run \`skillyard login --registry ${client.origin}\`.`;
    }
    throw error;
  }
}

export async function fetchAll<Item>(client: Client, path: string, field: string): Promise<Item[]> {
  const items: Item[] = [];
  for (let offset: unknown = 0; typeof offset === "number"; ) {
    const page: Record<string, unknown> = await client.get(path, { limit: PAGE_SIZE, offset });
    items.push(...(page[field] as Item[]));
    offset = page.next_offset;
  }
  return items;
}

export function requireKey(client: Client): Client {
  if (client.hasKey) return client;
  const fix = `Run \`skillyard login --registry ${client.origin}\`, or set SKILLYARD_API_KEY.`;
  throw new CliError(
    "AUTHENTICATION_REQUIRED",
    `You are not logged in to ${client.origin}. ${fix}`,
    EXIT.authentication,
  );
}

export function uploadSkill(
  client: Client,
  archive: Uint8Array,
  fields: Record<string, string | boolean | undefined>,
): Promise<Upload> {
  const body = new FormData();
  for (const [name, value] of Object.entries(fields)) if (value) body.set(name, String(value));
  body.set("skill_file", new Blob([archive as Uint8Array<ArrayBuffer>]), "upload.skill");
  return client.call("/v1/skills/upload", { method: "POST", body, idempotent: true });
}

export async function waitForVerdict(client: Client, pollUrl: string): Promise<Job> {
  const deadline = Date.now() + VERDICT_TIMEOUT_MINUTES * 60_000;
  let delay = POLL.firstDelayMs;
  while (Date.now() < deadline) {
    const job = await client.get<Job>(pollUrl);
    if (job.is_done) return job;
    await sleep(delay);
    delay = Math.min(delay * POLL.growth, POLL.maxDelayMs);
  }
  const message =
    `The upload is stored, but has no verdict after ${VERDICT_TIMEOUT_MINUTES} minutes. ` +
    "Run the same command again to keep waiting.";
  throw new CliError("VERSION_PENDING", message, EXIT.unreachable);
}
