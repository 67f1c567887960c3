import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  newlocale,
  REG_EXTENDED,
  REG_GLIBC,
  REG_ICASE,
  REG_NEWLINE,
  regcomp_l,
  regex_t,
  regexec,
} from "../../src/index.js";
import { useGlibc } from "../glibc/glibc.js";
import {
  anyBracket,
  anyPattern,
  anySubject,
  bytes,
  cases,
  disagreements,
  plainSubject,
  tripsGlibc,
  validExtendedPattern,
} from "../glibc/patterns.js";

const ask = useGlibc();

const cflags = fc.nat(REG_EXTENDED | REG_ICASE | REG_NEWLINE);
const anyCase = fc.tuple(fc.oneof(anyPattern, anyPattern, anyBracket), cflags, anySubject);
const validCase = fc.tuple(
  validExtendedPattern,
  cflags.map((flags) => flags | REG_EXTENDED),
  plainSubject,
);

describe.each(["C", "C.UTF-8"])("in %s", (name) => {
  const locale = newlocale(name);

  function run(pattern, flags, subject) {
    const re = new regex_t();
    const code = regcomp_l(re, bytes(pattern), flags, locale);
    if (code !== 0) return { code };
    const span = Int32Array.of(-1, -1);
    regexec(re, bytes(subject), 1, span);
    return { code, groups: re.re_nsub, span: [...span] };
  }

  function compare(context, samples, extraFlags) {
    const requests = samples.map(([pattern, flags, subject]) => ["posix", flags, bytes(pattern), bytes(subject)]);
    return ask(context, name, requests).flatMap((glibc, i) => {
      const [pattern, flags, subject] = samples[i];
      const ours = run(pattern, flags | extraFlags, subject);
      if (glibc === null) return [];
      // glibc turns the subject to upper case but not an escaped letter, which then matches nothing.
      const losesLetter = flags & REG_ICASE && /\\[a-z]/.test(pattern);
      if (losesLetter || tripsGlibc(pattern, subject, (flags & REG_NEWLINE) !== 0)) {
        delete ours.span;
        delete glibc.span;
      }
      return [{ input: samples[i], ours, glibc }];
    });
  }

  test("REG_GLIBC gives glibc's error, or its groups and span", (context) => {
    const rows = compare(context, fc.sample(anyCase, { seed: 1, numRuns: cases(4000) }), REG_GLIBC);
    expect(disagreements(rows)).toEqual([]);
    const codes = new Set(rows.map(({ glibc }) => glibc.code));
    expect([...codes].sort((a, b) => a - b)).toEqual([0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 15]);
  });

  test("without it, a pattern that uses none of our additions has glibc's span", (context) => {
    const rows = compare(context, fc.sample(validCase, { seed: 2, numRuns: cases(1500) }), 0);
    expect(disagreements(rows)).toEqual([]);
    expect(rows.filter(({ glibc }) => glibc.span?.[1] > 0).length).toBeGreaterThan(rows.length / 5);
  });
});
