import { expect, test } from "vitest";
import { THOROUGH } from "../thorough.js";
import { runCapped } from "./child.js";

const USES = ["regfree", "no regfree", ...(THOROUGH ? ["PosixRegExp", "Boost", "fnmatch"] : [])];
const COUNT = THOROUGH ? 100_000 : 40_000;

test.each(USES)(`memory stays flat over ${COUNT} compilations: %s`, (use) => {
  const [[, half, , whole]] = runCapped("measure-memory.mjs", "compilations", use, String(COUNT));
  // A pattern takes several kilobytes, so a leak would be a hundred megabytes or more.
  expect(whole.live - half.live).toBeLessThan(2);
  expect(whole.resident - half.resident).toBeLessThan(40);
});

test.each(["[ab]*a[ab]{20}", "([ab]{20})a[ab]*", "^([ab]{20}a|[ab])*"])(
  "re_cachesize bounds the caches: %s",
  (pattern) => {
    for (const megabytes of [1, 8]) {
      const [{ held, afterFree }] = runCapped("measure-memory.mjs", "cache", pattern, String(megabytes));
      // The slack is for the code that V8 compiles meanwhile.
      expect(held).toBeLessThan(megabytes + 0.5);
      // The addon's caches are outside the heap, so its own tests measure them.
      if (process.env.REGCOMP_BACKEND === "js") expect(held).toBeGreaterThan(megabytes / 8);
      expect(afterFree).toBeLessThan(0.7);
    }
  },
);
