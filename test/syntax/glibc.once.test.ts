import fc from "fast-check";
import { expect, test } from "vitest";
import { C_LOCALE, C_UTF8_LOCALE } from "../../src/charset/builtin.js";
import { REG_GLIBC } from "../../src/posix/constants.js";
import { parseWithFlags } from "../../src/posix/parse.js";
import { useGlibc } from "../glibc/glibc.js";
import { anyBracket, anyPattern, bytes, cases } from "../glibc/patterns.js";

const ask = useGlibc();

test.for([C_LOCALE, C_UTF8_LOCALE])("REG_GLIBC accepts and refuses as glibc does in $name", (locale, context) => {
  const samples = fc.sample(fc.tuple(fc.oneof(anyPattern, anyBracket), fc.nat(7)), { seed: 1, numRuns: cases(20000) });
  const answers = ask(
    context,
    locale.name,
    samples.map(([pattern, cflags]) => ["posix", cflags, bytes(pattern), bytes("")]),
  );
  const wrong = samples
    .flatMap(([pattern, cflags], i) => {
      let ours: unknown[];
      try {
        ours = [0, parseWithFlags(bytes(pattern), cflags | REG_GLIBC, locale).groupCount];
      } catch (e) {
        ours = [e.code, undefined];
      }
      return ours[0] === answers[i]?.code && ours[1] === answers[i].groups
        ? []
        : [JSON.stringify([pattern, cflags, ours, answers[i]])];
    })
    .sort((a, b) => a.length - b.length);
  expect(wrong.slice(0, 20)).toEqual([]);
});
