/** A Worker may wait on six calls at once. */
const MAX_CONCURRENT_CALLS = 6;

/** Splits items, in order, into batches of at most `size`. */
export function inBatches<Item>(items: readonly Item[], size: number): Item[][] {
  const batches: Item[][] = [];
  for (let start = 0; start < items.length; start += size) batches.push(items.slice(start, start + size));
  return batches;
}

/** Maps a few items at a time, and keeps their order. */
export async function mapConcurrently<Item, Result>(
  items: Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const batch of inBatches(items, MAX_CONCURRENT_CALLS)) results.push(...(await Promise.all(batch.map(work))));
  return results;
}
