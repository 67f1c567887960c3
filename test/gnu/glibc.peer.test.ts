import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import * as gnu from "../../src/api/gnu/index.js";
import { LC_ALL, setlocale } from "../../src/index.js";
import { useGlibc } from "../glibc/glibc.js";
import {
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
afterAll(() => setlocale(LC_ALL, "C.UTF-8"));

const constants = Object.entries(gnu).filter(([name]) => name.startsWith("RE"));
const presets = constants.filter(([name]) => name.startsWith("RE_SYNTAX_")).map(([, value]) => value);

const table = (translate) => Uint8Array.from({ length: 256 }, (_, byte) => translate(byte));
const TABLES = {
  none: new Uint8Array(0),
  lower: table((byte) => (byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte)),
  upper: table((byte) => (byte >= 0x61 && byte <= 0x7a ? byte - 0x20 : byte)),
  bIsA: table((byte) => (byte === 0x62 ? 0x61 : byte)),
};

const bit = fc.nat(1);
const call = {
  name: fc.constantFrom("re_match", "re_search", "re_search", "re_match_2", "re_search_2"),
  translate: fc.constantFrom("none", "none", "none", ...Object.keys(TABLES)),
  start: fc.integer({ min: -1, max: 8 }),
  range: fc.integer({ min: -40, max: 40 }),
  room: fc.constantFrom(0, 1, 2, 3, 99, 99),
  newline_anchor: fc.constantFrom(1, 1, 0),
  not_bol: bit,
  not_eol: bit,
  fixed: fc.constantFrom(-1, -1, -1, 0, 1, 2, 5),
};
const anyCase = fc.record({
  ...call,
  syntax: fc.oneof(
    fc.constantFrom(...presets),
    fc.bigInt(0n, 2n ** 64n).map((n) => Number(((n * 2654435761n) >> 20n) % 2n ** 26n)),
  ),
  pattern: anyPattern,
  first: anySubject,
  second: anySubject,
});
const validCase = fc.record({
  ...call,
  syntax: fc.constantFrom(gnu.RE_SYNTAX_POSIX_EXTENDED, gnu.RE_SYNTAX_EGREP | gnu.RE_ICASE),
  pattern: validExtendedPattern,
  first: fc.array(plainSubject, { minLength: 1, maxLength: 5 }).map((parts) => parts.join("")),
  second: plainSubject,
});

/** A search may start from the far end. `stop` is never before a start, where glibc reads outside its bounds. */
function place(input) {
  const length = bytes(input.name.endsWith("_2") ? input.first + input.second : input.first).length;
  const start = input.range < 0 && input.name.startsWith("re_search") ? length - input.start : input.start;
  const last = input.name.startsWith("re_search") ? Math.max(start, start + input.range) : start;
  return { ...input, start, stop: Math.max(0, Math.min(last + input.room, length)) };
}

function request(input) {
  const { syntax, translate, pattern, name, first, second, start, range, stop } = input;
  const texts = [TABLES[translate], bytes(pattern), name, bytes(first), bytes(second)];
  return ["gnu", syntax, ...texts, start, range, stop, input.newline_anchor, input.not_bol, input.not_eol, input.fixed];
}

function run({ syntax, translate, pattern, name, start, range, stop, fixed, ...input }) {
  const buffer = new gnu.re_pattern_buffer();
  if (translate !== "none") buffer.translate = TABLES[translate];
  gnu.re_set_syntax(syntax);
  const error = gnu.re_compile_pattern(bytes(pattern), bytes(pattern).length, buffer);
  if (error !== null) return { error };
  Object.assign(buffer, { newline_anchor: input.newline_anchor, not_bol: input.not_bol, not_eol: input.not_eol });
  const regs = new gnu.re_registers();
  if (fixed >= 0) {
    Object.assign(regs, { num_regs: fixed, start: new Int32Array(fixed), end: new Int32Array(fixed) });
    buffer.regs_allocated = gnu.REGS_FIXED;
  }
  const [first, second] = [input.first, input.second].map((text) => [bytes(text), bytes(text).length]);
  const result = {
    re_match: () => gnu.re_match(buffer, ...first, start, regs),
    re_search: () => gnu.re_search(buffer, ...first, start, range, regs),
    re_match_2: () => gnu.re_match_2(buffer, ...first, ...second, start, regs, stop),
    re_search_2: () => gnu.re_search_2(buffer, ...first, ...second, start, range, regs, stop),
  }[name]();
  gnu.re_compile_fastmap(buffer);
  const registers = { allocated: buffer.regs_allocated, start: [...regs.start], end: [...regs.end] };
  return { result, groups: buffer.re_nsub, ...registers, fastmap: buffer.fastmap.join("") };
}

/** glibc can find an empty match inside a character, and match past a `stop` that is inside one. We never do. */
function splitsCharacter({ name, first, second, start, stop }, { result, end }, locale) {
  const at = name.startsWith("re_match") ? start : result;
  const isInside = (offset) => bytes(first + second)[offset] >> 6 === 2;
  return locale !== "C" && result >= 0 && (isInside(at) || (isInside(stop) && end[0] > stop));
}

/** What glibc is a reference for. It breaks POSIX's rule for groups that repeat or have a choice. */
function comparable(input, answer) {
  const { pattern, syntax, newline_anchor } = input;
  if ("error" in answer) return answer;
  const foldsCase = syntax & gnu.RE_ICASE;
  const losesLetter = foldsCase && (/\\[a-z]/.test(pattern) || input.translate !== "none");
  if (losesLetter || tripsGlibc(pattern, input.first + input.second, newline_anchor === 1)) return answer.groups;
  const hasChoice = /[|\n]|\)\\?[*+?{]/.test(pattern);
  const known = (offsets) => offsets.map((offset, i) => (hasChoice && i > 0 && i <= answer.groups ? "?" : offset));
  // Above ASCII, and with anchors or other cases, glibc's fastmap depends on how it built its automaton.
  const varies = foldsCase || input.translate !== "none" || /[$^]|\\[bB<>`'1-9]/.test(pattern);
  const fastmap = varies ? undefined : answer.fastmap.slice(0, 128);
  return { ...answer, start: known(answer.start), end: known(answer.end), fastmap };
}

describe.each(["C", "C.UTF-8"])("in %s", (locale) => {
  test.for([
    ["any pattern in any syntax", anyCase, 2000],
    ["valid patterns on longer texts", validCase, 750],
  ])("the searches answer as glibc's do: %s", ([, arbitrary, count], context) => {
    setlocale(LC_ALL, locale);
    const inputs = fc.sample(arbitrary, { seed: 3, numRuns: cases(count) }).map(place);
    const answers = ask(context, locale, inputs.map(request));
    const rows = inputs.flatMap((input, i) =>
      answers[i] === null || splitsCharacter(input, answers[i], locale)
        ? []
        : [{ input, ours: comparable(input, run(input)), glibc: comparable(input, answers[i]) }],
    );
    expect(disagreements(rows)).toEqual([]);
    expect(rows.filter(({ glibc }) => glibc.result > 0).length).toBeGreaterThan(rows.length / 40);
  });

  test("re_comp and re_exec answer as glibc's do", (context) => {
    setlocale(LC_ALL, locale);
    gnu.re_set_syntax(gnu.RE_SYNTAX_EMACS);
    const samples = fc.sample(fc.tuple(anyPattern, anySubject), { seed: 4, numRuns: cases(750) });
    const inputs = samples.filter(([pattern, subject]) => !tripsGlibc(pattern, subject, true));
    const answers = ask(
      context,
      locale,
      inputs.map((texts) => ["bsd", ...texts.map(bytes)]),
    );
    const rows = inputs.map((input, i) => {
      const error = gnu.re_comp(bytes(input[0]));
      return { input, ours: error === null ? { result: gnu.re_exec(bytes(input[1])) } : { error }, glibc: answers[i] };
    });
    expect(disagreements(rows)).toEqual([]);
  });
});

test("every RE_* and REGS_* constant of <regex.h> is there, with its value", (context) => {
  ask(context, "C", [["bsd", bytes(""), bytes("")]]);
  const compile = (options, code) =>
    execFileSync("cc", ["-D_GNU_SOURCE", "-include", "regex.h", ...options, "-xc", "-"], { input: code }).toString();
  const names = compile(["-E", "-dM"], "").match(/(?<=#define )(RE|REGS)_\w+/g);
  expect(constants.map(([name]) => name).sort()).toEqual(names.filter((name) => name !== "RE_TRANSLATE_TYPE").sort());
  compile(
    ["-fsyntax-only"],
    constants.map(([name, value]) => `_Static_assert(${name} == ${value}, "${name}");`).join("\n"),
  );
});
