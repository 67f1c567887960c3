import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { test } from "vitest";
import { matcherOf } from "../../src/api/posix/regex-t.js";
import { searchFlagsOf } from "../../src/api/posix/regexec.js";
import * as C from "../../src/index.js";
import { runJob } from "../../src/meta/chunked/job.js";
import { SlicedSearch } from "../../src/meta/chunked/sliced-search.js";
import { costOf } from "../../src/meta/chunked/slices.js";
import { patterns, seeded } from "../oracle/generators.js";
import { cflags, compiled, families } from "./cases.js";

/** Runs a job in slices of `steps`, and clears the pattern's tables between them as another search might. */
function inSlices(matcher, subject, job, steps) {
  const search = new SlicedSearch(matcher, subject, job, { steps, mustYield: () => true });
  const slices = search.run();
  for (let next = slices.next(), taken = 0; ; next = slices.next(), taken++) {
    if (next.done && next.value !== undefined) return next.value;
    // At any pause, what is left may go to a worker.
    if (next.done || (search.isSlow && taken === steps % 16)) return runJob(matcher, subject, search.rest);
    if (steps % 2 === 0) matcher.release();
  }
}

test.each(families(24))("slices of any size give the plain call's answer: %s", (_, options, subjects) => {
  const eflags = fc.constantFrom(0, 0, 0, C.REG_NOTBOL, C.REG_NOTEOL, C.REG_ANCHORED, C.REG_FULL);
  const check = (source, flags, subject, units, eflag, skip) => {
    const matcher = matcherOf(compiled(source, flags));
    const { length } = subject;
    const from = Math.min(skip, length);
    const end = Math.max(from, length - (skip >> 1));
    const jobs = [0, 1, matcher.pattern.groupCount + 1].map((wanted) => ({
      kind: "exec",
      from,
      end,
      flags: searchFlagsOf(eflag),
      wanted,
    }));
    for (const job of [...jobs, { kind: "count", from: 0, end: length, flags: 0, wanted: 1 }]) {
      const shown = ({ count, offsets }) => [job, count, offsets.slice(0, 2 * job.wanted)];
      const steps = units < 0 ? units * units : Math.ceil(units * costOf(matcher).perUnit);
      deepStrictEqual(shown(inSlices(matcher, subject, job, steps)), shown(runJob(matcher, subject, job)));
    }
  };
  const property = fc.property(
    patterns(options),
    cflags,
    subjects,
    fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: -70, max: -1 })),
    eflags,
    fc.nat(3),
    check,
  );
  fc.assert(property, seeded(150));
});
