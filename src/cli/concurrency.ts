import { progress } from "./output.ts";

const DEFAULT_CONCURRENCY = 4;

/** Maps with at most `concurrency` calls running. Results keep their order. After a failure nothing more is started. */
export async function mapConcurrently<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
  concurrency: number,
): Promise<Result[]> {
  const results: Result[] = [];
  const failures: unknown[] = [];
  // The workers share one iterator, so each item is taken once.
  const queue = items.entries();
  const worker = async (): Promise<void> => {
    for (const [index, item] of queue) {
      if (failures.length > 0) return;
      try {
        results[index] = await work(item);
      } catch (error) {
        failures.push(error);
      }
    }
  };
  await Promise.all(Array.from({ length: concurrency }, worker));
  if (failures.length > 0) throw failures[0];
  return results;
}

/** `mapConcurrently` with a progress bar. */
export async function mapWithProgress<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
  label = "Asking the registry",
): Promise<Result[]> {
  using bar = progress(label, items.length);
  const workAndCount = async (item: Item): Promise<Result> => {
    const result = await work(item);
    bar.advance();
    return result;
  };
  return await mapConcurrently(items, workAndCount, DEFAULT_CONCURRENCY);
}
