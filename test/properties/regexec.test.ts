import fc from "fast-check";
import { expect, test } from "vitest";
import {
  REG_ANCHORED,
  REG_FULL,
  REG_NOMATCH,
  REG_NOSUB,
  REG_NOTBOL,
  REG_NOTEOL,
  REG_STARTEND,
  type regex_t,
  regexec,
} from "../../src/index.js";
import { seeded } from "../oracle/generators.js";
import { parse, searchOf } from "../oracle/posix.js";
import { formatSlots, ifTractable, referenceMatch } from "../oracle/reference.js";
import { compile, SCENARIOS, type Subject, someOf } from "./scenarios.js";

type Range = readonly [number, number] | undefined;

const eflagsArbitrary = fc.oneof(fc.constant(0), someOf(REG_NOTBOL, REG_NOTEOL, REG_ANCHORED, REG_FULL, REG_STARTEND));

/** Any two offsets, also inside a character. */
function rangeIn(subject: Subject, cuts: number[]): Range {
  const [a, b] = cuts.map((cut) => cut % (subject.length + 1));
  return [Math.min(a, b), Math.max(a, b)];
}

/** The first `nmatch` entries, as text. */
function answer(re: regex_t, subject: Subject, nmatch: number, eflags: number, range: Range): string {
  const pmatch = new Int32Array(2 * Math.max(nmatch, 1)).fill(-7);
  if (range) pmatch.set(range);
  const code = regexec(re, subject, nmatch, pmatch, eflags);
  if (code === 0) return formatSlots(pmatch.subarray(0, 2 * nmatch));
  return code === REG_NOMATCH ? formatSlots(null) : `error ${code}`;
}

test.each(SCENARIOS)("regexec gives the reference's answer: $name", ({ compilations, subjects }) => {
  const calls = fc.record({ subject: subjects, eflags: eflagsArbitrary, cuts: fc.tuple(fc.nat(999), fc.nat(999)) });
  // Several calls share a pattern, so that each meets the caches that the others left.
  const property = fc.property(compilations, fc.array(calls, { minLength: 1, maxLength: 6 }), (compilation, list) => {
    const pattern = parse(compilation.source, compilation.cflags, compilation.locale);
    const re = compile(compilation);
    const withoutGroups = compile({ ...compilation, cflags: compilation.cflags | REG_NOSUB });
    let solved = 0;
    for (const { subject, eflags, cuts } of list) {
      const range = eflags & REG_STARTEND ? rangeIn(subject, cuts) : undefined;
      const slots = ifTractable(() => referenceMatch(pattern, subject, searchOf(eflags, range)));
      if (slots === undefined) continue;
      solved++;
      for (const nmatch of new Set([re.re_nsub + 1, 0, 1, 2, re.re_nsub + 2])) {
        const expected = formatSlots(slots && Array.from({ length: 2 * nmatch }, (_, i) => slots[i] ?? -1));
        expect(answer(re, subject, nmatch, eflags, range), `nmatch ${nmatch}, range ${range}`).toBe(expected);
      }
      expect(answer(withoutGroups, subject, 0, eflags, range), "REG_NOSUB").toBe(formatSlots(slots && []));
    }
    fc.pre(solved > 0);
  });
  fc.assert(property, seeded(60));
});
