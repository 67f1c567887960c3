import fc from "fast-check";
import { expect, test } from "vitest";
import { regcount, regexecAll } from "../../src/index.js";
import { seeded } from "../oracle/generators.js";
import { parse } from "../oracle/posix.js";
import { formatSlots, ifTractable, referenceAll } from "../oracle/reference.js";
import { compile, SCENARIOS } from "./scenarios.js";

test.each(SCENARIOS)("regcount and regexecAll find the reference's matches: $name", ({ compilations, subjects }) => {
  const property = fc.property(
    compilations,
    fc.array(subjects, { minLength: 1, maxLength: 3 }),
    (compilation, list) => {
      const pattern = parse(compilation.source, compilation.cflags, compilation.locale);
      const re = compile(compilation);
      let solved = 0;
      for (const subject of list) {
        const matches = ifTractable(() => referenceAll(pattern, subject));
        if (matches === undefined) continue;
        solved++;
        expect(regcount(re, subject), "regcount").toBe(matches.length);
        for (const nmatch of new Set([1, 2, re.re_nsub + 1])) {
          const expected = matches.flatMap((slots) => Array.from({ length: 2 * nmatch }, (_, i) => slots[i] ?? -1));
          expect(formatSlots(regexecAll(re, subject, nmatch)), `nmatch ${nmatch}`).toBe(formatSlots(expected));
        }
      }
      fc.pre(solved > 0);
    },
  );
  fc.assert(property, seeded(30));
});
