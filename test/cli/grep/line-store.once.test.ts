import fc from "fast-check";
import { expect, test } from "vitest";
import { plainStore, vectorStore } from "../../../src/cli/grep/line-store.js";
import { seeded } from "../../oracle/generators.js";

const SIZE = 100;

test.each([
  ["plain", plainStore],
  ["vector", vectorStore],
])("the %s store finds and counts terminators at every alignment", (_, makeStore) => {
  for (const terminator of [0x0a, 0]) {
    const store = makeStore(SIZE, terminator);
    const position = fc.integer({ min: 0, max: SIZE });
    fc.assert(
      fc.property(fc.uniqueArray(fc.nat(SIZE - 1)), position, position, (ends, a, b) => {
        store.bytes.fill(0x8a);
        for (const end of ends) store.bytes[end] = terminator;
        const [from, to] = [Math.min(a, b), Math.max(a, b)];
        expect(store.countLines(from, to)).toBe(ends.filter((end) => end >= from && end < to).length);
        expect(store.lineStart(a)).toBe(Math.max(-1, ...ends.filter((end) => end < a)) + 1);
      }),
      seeded(300),
    );
  }
});
