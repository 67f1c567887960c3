import { deepStrictEqual } from "node:assert";
import { openEnvelope, writeEnvelope } from "../../src/api/stored/envelope.js";
import * as c from "../../src/index.js";
import { compilePosix, posixInput } from "./patterns.js";
import { BUDGET, target, unlessRefused } from "./target.js";

function answers(re: c.regex_t, subjects: readonly c.Subject[]): unknown[] {
  re.re_budget = BUDGET;
  return subjects.map((subject) => [
    c.regexec(re, subject),
    unlessRefused(c.RegexError, () => [...c.regexecAll(re, subject, 3)]),
  ]);
}

/** The checksum is made right after the damage, as whoever forged a pattern would make it. */
export const precompiledPatterns = target({
  make: (random) => ({
    ...posixInput(random),
    changes: Array.from({ length: 1 + random.below(3) }, () => ({
      at: random.below(1 << 20),
      byte: random.pick([0, 1, 2, 3, 127, 128, 255, random.below(16), random.below(256)]),
    })),
  }),
  check(input) {
    const re = compilePosix(input);
    if (re === undefined) return false;
    const stored = c.regsave(re);
    deepStrictEqual(answers(c.regload(stored), input.subjects), answers(re, input.subjects), "loading changes answers");
    const envelope = openEnvelope(stored);
    const { tables } = envelope;
    for (const { at, byte } of input.changes) tables[at % tables.length] = byte;
    const forged = unlessRefused(c.RegexError, () => c.regload(writeEnvelope(envelope)));
    // The long subject makes the pattern warm, which brings in its prefilter and the addon.
    if (forged !== undefined) answers(forged, [...input.subjects, "ab é\n".repeat(2000)]);
    return forged !== undefined;
  },
});
