/** Laws that need no reference, so they can be checked on subjects that are too long or too ambiguous for it. */
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  REG_EXTENDED,
  REG_FULL,
  REG_NOSPEC,
  REG_PEND,
  REG_STARTEND,
  regcomp,
  regescape,
  regex_t,
  regexec,
  regexecAll,
} from "../../src/index.js";
import { ASSERTIONS, patterns, seeded, subjects, UNICODE_ATOMS } from "../oracle/generators.js";
import type { Subject } from "./scenarios.js";

function compile(source: string, cflags = REG_EXTENDED): regex_t {
  const re = new regex_t();
  expect(regcomp(re, source, cflags)).toBe(0);
  return re;
}

const everything = (re: regex_t, subject: Subject) => [...regexecAll(re, subject, re.re_nsub + 1)];

const sources = patterns({ atoms: UNICODE_ATOMS, assertions: ASSERTIONS });
const longSubjects = subjects([..."aasséÉσ€😀𐐀 \n"], 400);

test("a string and its UTF-8 have the same matches", () => {
  const property = fc.property(sources, longSubjects, (source, subject) => {
    const re = compile(source);
    const inBytes = everything(re, subject).map((at) => (at < 0 ? at : Buffer.byteLength(subject.slice(0, at))));
    expect(everything(re, Buffer.from(subject))).toEqual(inBytes);
  });
  fc.assert(property, seeded(30));
});

test("the size of the cache changes no answer", () => {
  const property = fc.property(patterns(), subjects(undefined, 400), fc.nat(4000), (source, subject, size) => {
    const cramped = compile(source);
    cramped.re_cachesize = size + 1;
    expect(everything(cramped, subject)).toEqual(everything(compile(source), subject));
  });
  fc.assert(property, seeded(30));
});

test("regexecAll is the REG_STARTEND loop", () => {
  const property = fc.property(sources, longSubjects, (source, subject) => {
    const re = compile(source);
    const pmatch = new Int32Array(2 * (re.re_nsub + 1));
    const found: number[] = [];
    for (let from = 0, previousEnd = -1; from <= subject.length; ) {
      pmatch.set([from, subject.length]);
      if (regexec(re, subject, re.re_nsub + 1, pmatch, REG_STARTEND) !== 0) break;
      const [start, end] = pmatch;
      if (end > previousEnd) found.push(...pmatch);
      previousEnd = end;
      from = end > start ? end : end + ((subject.codePointAt(end) ?? 0) > 0xffff ? 2 : 1);
    }
    expect(everything(re, subject)).toEqual(found);
  });
  fc.assert(property, seeded(30));
});

test("escaped text is found where indexOf finds it, and matches all of itself", () => {
  const letters = [..."aa1\\.[]^$*+?(){}|-,\né"];
  const syntaxes = fc.constantFrom(0, REG_EXTENDED, REG_NOSPEC);
  const property = fc.property(subjects(letters, 5), subjects(letters, 40), syntaxes, (text, before, cflags) => {
    const re = compile(regescape(text, cflags), cflags);
    const subject = before + text;
    const pmatch = new Int32Array(2);
    expect(regexec(re, subject, 1, pmatch)).toBe(0);
    expect([...pmatch]).toEqual([subject.indexOf(text), subject.indexOf(text) + text.length]);
    expect(regexec(re, text, 0, null, REG_FULL)).toBe(0);
  });
  fc.assert(property, seeded(200));
});

test("any text is compiled or refused with a code and an offset, and never throws", () => {
  const soup = subjects([..."ab1\\\\..[[]]^$*+?(()){{}}|-,:=é", "\ud83d", "[:alpha:]", "\0"], 12);
  const property = fc.property(soup, fc.nat(0xff), (source, flags) => {
    const re = new regex_t();
    const code = regcomp(re, source, flags & ~REG_PEND);
    if (code === 0) expect([0, 1]).toContain(regexec(re, source));
    else expect(re.re_erroffset).toSatisfy((offset: number) => offset >= 0 && offset <= source.length);
  });
  fc.assert(property, seeded(500));
});
