/** A declared length is believed once this share of it has arrived, so that a caller who sends little holds little. */
const CONVINCING_SHARE = 1 / 4;

/**
 * Joins chunks of at most `length` bytes in all. Most are copied as they arrive, so the whole is never held twice.
 * `reserve` is awaited before the whole is allocated.
 */
export async function gather(
  chunks: AsyncIterable<Uint8Array>,
  length: number,
  reserve: () => Promise<void> | undefined,
): Promise<Uint8Array> {
  const early: Uint8Array[] = [];
  let whole: Uint8Array | undefined;
  let filled = 0;
  for await (const chunk of chunks) {
    if (whole) whole.set(chunk, filled);
    else early.push(chunk);
    filled += chunk.length;
    if (whole || filled < length * CONVINCING_SHARE) continue;
    await reserve();
    whole = Buffer.concat(early.splice(0), length);
  }
  return whole ? whole.subarray(0, filled) : Buffer.concat(early);
}
