import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import {
  FNM_CASEFOLD,
  FNM_EXTMATCH,
  FNM_LEADING_DIR,
  FNM_PATHNAME,
  FNM_PERIOD,
  fnmatch,
} from "../../src/api/fnmatch/index.js";
import { LC_ALL, setlocale } from "../../src/api/posix/locale.js";
import { seeded, subjects } from "../oracle/generators.js";
import { needPeer } from "../peers.js";

interface Call {
  readonly pattern: string;
  readonly name: string;
  readonly flags: number;
}

const folder = mkdtempSync(join(tmpdir(), "regcomp-fnmatch-"));
const driver = join(folder, "driver");
const hasGlibc =
  spawnSync("cc", [fileURLToPath(new URL("glibc-fnmatch.c", import.meta.url)), "-o", driver]).status === 0;

afterAll(() => {
  setlocale(LC_ALL, "C.UTF-8");
  rmSync(folder, { recursive: true });
});

function askGlibc(calls: readonly Call[], locale: string): boolean[] {
  const input = calls.map(({ flags, pattern, name }) => `${flags}\0${pattern}\0${name}\0`).join("");
  const output = execFileSync(driver, [locale], {
    input: Buffer.from(input),
    env: {},
    encoding: "latin1",
    timeout: 60_000,
    maxBuffer: 2 ** 28,
  });
  expect(output).toHaveLength(calls.length);
  return [...output].map((digit) => digit === "1");
}

/** Where glibc contradicts POSIX or itself. docs/fnmatch.md lists these, and fnmatch.test.ts has our answers. */
const GLIBC_FAULTS: readonly [flags: number, shape: RegExp][] = [
  [0, /\[.+-$/],
  [FNM_PATHNAME, /\\\//],
  [FNM_PERIOD, /\*\?[*?]*\[/],
  [FNM_EXTMATCH, /\*[*?]*[?*+@!]\(/],
  // It reads `@(a*)+(b)` as `a*+(b)`.
  [FNM_EXTMATCH, /[@?]\(.*\*\?*[|)].*[([]/],
  [FNM_EXTMATCH | FNM_LEADING_DIR, /[*+]\(/],
];

function meetsGlibcFault({ pattern, flags }: Call): boolean {
  return GLIBC_FAULTS.some(([needed, shape]) => (flags & needed) === needed && shape.test(pattern));
}

const BRACKETS =
  String.raw`[ab] [!a] [^b] [a-c] [A-C] [!.] [.] [/] [!/] []] [!]a] [a-] [--0] [c-a] [A-z] [Z-a] [\]] [a\-c] [[a]
  [[:alpha:]] [[:upper:]] [![:lower:]] [[:punct:]b] [[:foo:]] [b[:foo:]] [[=a=]] [[.a.]] [[.a.]-c] [[.-.]]`.split(
    /\s+/,
  );
const PLAIN = [..."aaabbA..//***??", "\\a", "\\*", "\\.", "\\\\"];

function wildcards(atoms: readonly string[], depth: number): fc.Arbitrary<string> {
  const choices = [{ weight: 3, arbitrary: fc.constantFrom(...atoms) }];
  if (depth > 0) {
    const branches = fc.array(wildcards(atoms, depth - 1), { minLength: 1, maxLength: 3 });
    const lists = fc.tuple(fc.constantFrom(..."?*+@!!"), branches).map(([kind, list]) => `${kind}(${list.join("|")})`);
    choices.push({ weight: 2, arbitrary: lists });
  }
  return fc.array(fc.oneof(...choices), { maxLength: 3 }).map((parts) => parts.join(""));
}

const FAMILIES = [
  { title: "plain wildcards", patterns: subjects(PLAIN, 5), names: subjects([..."aabA./*\\"], 5) },
  { title: "brackets", patterns: subjects([...BRACKETS, ..."****?a/"], 3), names: subjects([..."abcAB./-]_\\["], 3) },
  { title: "loose punctuation", patterns: subjects([..."[[]]!^-\\aab*"], 6), names: subjects([..."[]!^-\\ab"], 3) },
  {
    title: "ksh's lists",
    patterns: wildcards([..."aaabb./*?", "[!a]", "[|)]"], 2),
    names: subjects([..."aaabb./"], 5),
    always: FNM_EXTMATCH,
  },
  {
    title: "unbalanced lists",
    patterns: subjects([..."a()|)", "@(", "+(", "!("], 5),
    names: subjects([..."a@+!(|)"], 3),
  },
  {
    title: "characters outside ASCII",
    patterns: subjects([..."*??éÉж😀a", "[éж]", "[!é]", "[[:alpha:]]", "[[:upper:]]", "!(é)", "+(?)"], 3),
    names: subjects([..."aéÉжЖ😀"], 3),
  },
];

test.for(FAMILIES.flatMap((family) => ["C", "C.UTF-8"].map((locale) => ({ ...family, locale }))))(
  "fnmatch agrees with glibc on $title in $locale",
  ({ patterns, names, always = 0, locale }, context) => {
    needPeer(context, hasGlibc && spawnSync(driver, [locale]).status === 0, `a C compiler, and glibc with ${locale}`);
    setlocale(LC_ALL, locale);
    const pool = fc.sample(names, seeded(300));
    const calls = fc
      .sample(fc.record({ pattern: patterns, flags: fc.nat(63), first: fc.nat() }), seeded(300))
      .flatMap(({ pattern, flags, first }) =>
        // The pattern's own text is a good name, but glibc takes exponential time on long ones.
        [
          [...pattern].slice(0, 8).join(""),
          ...Array.from({ length: 30 }, (_, i) => pool[(first + i) % pool.length]),
        ].map((name) => ({
          pattern,
          name,
          flags: flags | always,
        })),
      )
      .filter((call) => !meetsGlibcFault(call));
    const expected = askGlibc(calls, locale);
    const bytewise = askGlibc(calls, "C");
    const wrong = calls.filter(({ pattern, name, flags }, i) => {
      const matches = fnmatch(Buffer.from(pattern), Buffer.from(name), flags) === 0;
      // When characters do not match, glibc 2.36 tries bytes as well, so that `??` matches `é`.
      const isSecondTry = locale !== "C" && /\P{ASCII}/u.test(pattern + name) && expected[i] && bytewise[i];
      return matches !== expected[i] && !isSecondTry;
    });
    const shortest = wrong.sort((a, b) => a.pattern.length - b.pattern.length).slice(0, 20);
    expect(shortest.map(({ pattern, name, flags }) => `${pattern} on ${name} with flags ${flags}`)).toEqual([]);
    expect(expected.filter(Boolean).length).toBeGreaterThan(calls.length / 100);
  },
);

test.for(["C.UTF-8", "tr_TR.UTF-8"])("FNM_CASEFOLD joins the characters that glibc's does in %s", (locale, context) => {
  needPeer(context, hasGlibc, "a C compiler with glibc");
  const letters = [..."ßẞkK\u212aiIıİsSſσςΣåÅ\u212bµμΜǄǅǆωΩ\u2126θϴ"];
  // When characters do not match, glibc tries their bytes too, which a negated list would show.
  const shapes = (letter) => [letter, `[${letter}]`];
  const sources = [...letters.flatMap(shapes), ...(locale === "C.UTF-8" ? ["[a-z]", "[H-L]", "[à-ÿ]"] : [])];
  const calls = sources.flatMap((pattern) => letters.map((name) => ({ pattern, name, flags: FNM_CASEFOLD })));
  const answers = askGlibc(calls, locale);
  setlocale(LC_ALL, locale);
  expect(calls.filter(({ pattern, name, flags }, i) => (fnmatch(pattern, name, flags) === 0) !== answers[i])).toEqual(
    [],
  );
});
