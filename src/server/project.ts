import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse } from "smol-toml";

/** The parts of wrangler.toml that the launcher needs. */
export interface WranglerConfig {
  name: string;
  main: string;
  compatibility_date: string;
  compatibility_flags: string[];
  d1_databases: { binding: string; database_name: string; migrations_dir: string }[];
  r2_buckets: { binding: string; bucket_name: string }[];
  queues: {
    producers: { binding: string; queue: string }[];
    consumers: {
      queue: string;
      max_batch_size: number;
      max_batch_timeout: number;
      max_retries: number;
      dead_letter_queue?: string;
    }[];
  };
  send_email: { name: string }[];
  ratelimits: { name: string; namespace_id: string; simple: { limit: number; period: 10 | 60 } }[];
}

function findRoot(folder: string): string {
  if (existsSync(join(folder, "wrangler.toml"))) return folder;
  if (dirname(folder) === folder) throw new Error("This installation has no wrangler.toml. Install Skillyard again.");
  return findRoot(dirname(folder));
}

/** The checkout or the installed package. */
export function projectRoot(): string {
  return findRoot(import.meta.dirname);
}

export function readWranglerConfig(): WranglerConfig {
  return parse(readFileSync(join(projectRoot(), "wrangler.toml"), "utf8")) as unknown as WranglerConfig;
}
