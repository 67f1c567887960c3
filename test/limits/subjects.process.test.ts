import { describe, expect, test } from "vitest";
import { boost, c, gnu } from "../built.js";
import { needThorough, THOROUGH } from "../thorough.js";

function compiled(pattern) {
  const re = new c.regex_t();
  expect(c.regcomp(re, pattern, c.REG_EXTENDED)).toBe(0);
  return re;
}

describe("C's loops over all matches are linear in 10 MB", () => {
  // A loop that copied or read the rest of the text for each match would take hours.
  const LINES = 250_000;
  const text = "a line of forty bytes, with key=12345 in\n".slice(1).repeat(LINES);

  function withStartEnd(re, subject, pmatch) {
    let count = 0;
    for (pmatch[0] = 0, pmatch[1] = subject.length; c.regexec(re, subject, 2, pmatch, c.REG_STARTEND) === 0; count++) {
      pmatch[0] = pmatch[1];
      pmatch[1] = subject.length;
    }
    return count;
  }

  function withSlices(re, subject, pmatch) {
    let count = 0;
    for (let rest = subject; c.regexec(re, rest, 2, pmatch, count > 0 ? c.REG_NOTBOL : 0) === 0; count++) {
      rest = typeof rest === "string" ? rest.slice(pmatch[1]) : rest.subarray(pmatch[1]);
    }
    return count;
  }

  const patterns = ["([a-z]+)=[0-9]+", ...(THOROUGH ? ["key|absent", "^x|=", "(1)2.*?5", "(e)y=|(x)\\2"] : [])];
  describe.each(patterns)("%s", (pattern) => {
    test.each([
      ["REG_STARTEND in a string", withStartEnd, text],
      ["REG_STARTEND in bytes", withStartEnd, Buffer.from(text)],
      ["slices of a string", withSlices, text],
      ["slices of bytes", withSlices, Buffer.from(text)],
    ])("%s", (_, loop, subject) => {
      expect(subject.length).toBe(10_000_000);
      expect(loop(compiled(pattern), subject, new Int32Array(4))).toBe(LINES);
    });
  });
});

test.each(
  Object.entries({
    regexec: (subject) => c.regexec(compiled("a"), subject),
    regexecA: (subject) => c.regexecA(compiled("a"), subject),
    regcount: (subject) => c.regcount(compiled("a"), subject),
    regexecAll: (subject) => c.regexecAll(compiled("a"), subject),
    regexecAsync: (subject) => c.regexecAsync(compiled("a"), subject),
    regcountAsync: (subject) => c.regcountAsync(compiled("a"), subject),
    regsub: (subject) => c.regsub(compiled("a"), subject, "b"),
    fnmatch: (subject) => c.fnmatch("a", subject),
    RegexSet: (subject) => new c.RegexSet(["a"]).matches(subject),
    re_search: (subject) => gnu.re_search(compiled("a"), subject, subject.length, 0, 1, null),
    regex_search: (subject) => boost.regex_search(subject, new boost.regex("a")),
    regex_replace: (subject) => boost.regex_replace(subject, new boost.regex("a"), "b"),
  }),
)("a subject too long for an offset is refused by name: %s", async (_, call) => {
  // Its pages are never touched, so it takes no memory.
  const attempt = (async () => call(new Uint8Array(2 ** 31)))();
  await expect(attempt).rejects.toThrow(RangeError);
  await expect(attempt).rejects.toThrow(/too long|longer than/);
});

test("offsets reach the end of the longest subject", (context) => {
  needThorough(context, "it reads 2 GB");
  const subject = new Uint8Array(2 ** 31 - 1);
  const end = subject.length;
  subject.set(Buffer.from("key=7"), end - 5);
  for (const pattern of ["(key)=7", "([a-z]+)=[0-9]$", "([^=]{3})=7"]) {
    const offsets = new Int32Array(4);
    offsets.set([end - 1e8, end]);
    expect(c.regexec(compiled(pattern), subject, 2, offsets, c.REG_STARTEND)).toBe(0);
    expect([...offsets]).toEqual([end - 5, end, end - 5, end - 2]);
  }
  expect([...c.regexecAll(compiled("key|7|$"), subject)]).toEqual([end - 5, end - 2, end - 1, end]);
});
