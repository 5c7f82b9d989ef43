import { type SQL, sql } from "drizzle-orm";
import { formatBytes, KB, LIMITS, MB } from "../limits.ts";
import { Problem } from "../problems.ts";
import { sha256Hex } from "../skill/digest.ts";
import { memoryFile } from "../skill/files.ts";
import { pack, unpackEntry } from "../skill/packing.ts";
import { printablePath } from "../skill/paths.ts";
import { assertWithinLimits } from "../skill/sizes.ts";
import type { SkillFile } from "../skill/types.ts";
import { requireScope } from "./accounts/viewer.ts";
import { mapConcurrently } from "./batches.ts";
import type { Registry } from "./context.ts";
import { withMemoryFor } from "./memory.ts";
import { spendQuota } from "./quotas.ts";

export interface StagedFile {
  path: string;
  size: number;
  sha256: string;
}

/** What even an empty file is counted as, so that the number of objects is bounded too. */
const MIN_CHARGED_KB = 16;
/** However small STORAGE_MB is, the daily quota admits the largest skill. */
const MIN_DAILY_MB = 64;

/** Under the account, so that nobody can publish a file that another has staged. The sweep removes it after a day. */
function stagingKey(registry: Registry, sha256: string): string {
  return `staging/${requireScope(registry, "publish").accountId}/${sha256}`;
}

/** `stagingKey`, in SQL. */
export function stagingKeySql(accountId: SQL, sha256: SQL): SQL {
  return sql`'staging/' || ${accountId} || '/' || (${sha256})`;
}

/** Keeps one file of an upload that arrives file by file. It is kept packed, as an archive would hold it. */
export async function stageFile(registry: Registry, sha256: string, bytes: Uint8Array): Promise<void> {
  const { accountId } = requireScope(registry, "publish");
  if (sha256Hex(bytes) !== sha256) {
    throw new Problem("DIGEST_MISMATCH", "The file is not the one that was announced.", {
      fix: "It may have changed on disk meanwhile; publish again.",
    });
  }
  const { data, deflated, size } = pack(memoryFile("", bytes));
  await spendQuota(registry, {
    of: "kilobytes of files sent one by one",
    by: accountId,
    perDay: Math.max(registry.settings.STORAGE_MB, MIN_DAILY_MB) * (MB / KB),
    amount: Math.max(MIN_CHARGED_KB, Math.ceil(data.length / KB)),
  });
  const key = stagingKey(registry, sha256);
  try {
    await registry.bindings.BUCKET.put(key, data, { customMetadata: { size: `${size}`, deflated: `${deflated}` } });
  } catch (error) {
    // R2 takes one write a second for a key, and a skill may hold the same file twice.
    if (!(await registry.bindings.BUCKET.head(key))) throw error;
  }
}

async function fetchStaged(registry: Registry, { path, size, sha256 }: StagedFile): Promise<R2ObjectBody> {
  const object = await registry.bindings.BUCKET.get(stagingKey(registry, sha256));
  if (object?.customMetadata?.size === `${size}`) return object;
  await object?.body.cancel();
  throw new Problem("VALIDATION_FAILED", `${printablePath(path)} was not uploaded, or that was over a day ago.`, {
    fix: "Publish again.",
  });
}

/** Runs `work` on staged files. They are held compressed, and stay staged afterwards so that a retry finds them. */
export function withStagedFiles<Result>(
  registry: Registry,
  staged: StagedFile[],
  work: (files: SkillFile[]) => Promise<Result>,
): Promise<Result> {
  assertWithinLimits(staged);
  let packedBytes = 0;
  const load = async (file: StagedFile): Promise<SkillFile> => {
    const object = await fetchStaged(registry, file);
    packedBytes += object.size;
    if (packedBytes > LIMITS.archiveBytes) {
      await object.body.cancel();
      throw new Problem(
        "CONTENT_TOO_LARGE",
        `Packed, the files pass the limit of ${formatBytes(LIMITS.archiveBytes)}.`,
        {
          fix: "Remove or shrink the largest.",
        },
      );
    }
    const packed = await object.bytes();
    const deflated = object.customMetadata?.deflated === "true";
    return {
      path: file.path,
      size: file.size,
      executable: false,
      read: () => unpackEntry(packed, deflated, file.size),
    };
  };
  const unpackedBytes = staged.reduce((total, { size }) => total + size, 0);
  return withMemoryFor(Math.min(unpackedBytes, LIMITS.archiveBytes), async () =>
    work(await mapConcurrently(staged, load)),
  );
}
