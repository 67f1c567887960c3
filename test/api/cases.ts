/** Patterns and subjects that the tests of this folder share. */
import fc from "fast-check";
import { expect } from "vitest";
import { regcountAsync, regexecAsync } from "../../src/api/index.js";
import {
  REG_EXTENDED,
  REG_ICASE,
  REG_NEWLINE,
  regcomp,
  regcount,
  regerror,
  regex_t,
  regexec,
} from "../../src/index.js";
import * as generate from "../oracle/generators.js";

export function compiled(pattern, cflags = REG_EXTENDED, fields = {}) {
  const re = Object.assign(new regex_t(), fields);
  const code = regcomp(re, pattern, cflags);
  if (code !== 0) throw new Error(`${regerror(code)}: ${pattern}`);
  return re;
}

export const cflags = fc.constantFrom(0, 0, REG_NEWLINE, REG_ICASE).map((flags) => flags | REG_EXTENDED);

const text = { atoms: generate.TEXT_ATOMS, assertions: generate.ASSERTIONS };
const unicode = { atoms: generate.UNICODE_ATOMS, assertions: generate.ASSERTIONS };

/** Rows of a name, the options of `generate.patterns`, and subjects of up to `length` characters. */
export function families(length) {
  const plain = generate.subjects(generate.PLAIN_LETTERS, length);
  const wide = fc.oneof(
    generate.subjects(generate.UNICODE_LETTERS, length),
    generate.damagedSubjects(generate.UNICODE_LETTERS, length),
  );
  return [
    ["letters", {}, plain],
    ["assertions", text, generate.subjects(generate.TEXT_LETTERS, length)],
    ["Unicode and invalid bytes", unicode, wide],
    ["back-references", { backrefs: true, assertions: generate.ASSERTIONS }, plain],
    ["minimal repetition", { minimal: true, assertions: generate.ANCHORS }, plain],
    ["backtracking in Unicode", { ...unicode, backrefs: true, minimal: true }, wide],
  ];
}

/** Captures as flat offsets, once their texts are checked against the subject. */
export function offsetsOf(captures, subject) {
  return captures.flatMap((capture) => {
    if (capture === undefined) return [-1, -1];
    const { start, end, text } = capture;
    if (String(text) !== String(subject.slice(start, end))) throw new Error(`the text of (${start},${end}) is ${text}`);
    return [start, end];
  });
}

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

/** Seeded noise. */
export function noise(letters, length, seed = 1) {
  let state = seed;
  return Array.from({ length }, () => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return letters[(state >>> 16) % letters.length];
  }).join("");
}

const RUN = "a".repeat(25_000);
/** Longer than a window, with runs that are too. */
export const LONG = `é ${RUN}b=${RUN} ${noise("ab <>é", 10_000)} zz`;

export async function expectAsyncAgreement(re, subject, nmatch = re.re_nsub + 1) {
  const [expected, found] = [new Int32Array(2 * nmatch), new Int32Array(2 * nmatch)];
  expect(await regexecAsync(re, subject, nmatch, found)).toBe(regexec(re, subject, nmatch, expected));
  expect(found).toEqual(expected);
  expect(await regcountAsync(re, subject)).toBe(regcount(re, subject));
}
