import { expect, test } from "vitest";
import { gather } from "../../src/doors/http/gather.ts";

test("a body is reserved whole after a quarter, and from then on no chunk is kept", async () => {
  let sent = 0;
  const reservedAfter = [];
  async function* chunks() {
    while (sent < 8) {
      const chunk = Uint8Array.of(++sent);
      yield chunk;
      // A chunk that was kept and not copied would now spoil the result.
      if (sent >= 2) chunk.fill(0);
    }
  }
  const body = await gather(chunks(), 8, async () => void reservedAfter.push(sent));
  expect([...body]).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
  expect(reservedAfter).toEqual([2]);
});

test.each([0, 1, 5])("a body that ends after %i of 8 declared bytes is not padded", async (length) => {
  async function* chunks() {
    yield new Uint8Array(length);
  }
  expect(await gather(chunks(), 8, async () => {})).toHaveLength(length);
});
