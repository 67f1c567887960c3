/** Patterns and subjects that the tests of this folder share. */
import fc from "fast-check";
import { REG_EXTENDED, REG_ICASE, REG_NEWLINE, regcomp, regerror, regex_t } from "../../src/index.js";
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
