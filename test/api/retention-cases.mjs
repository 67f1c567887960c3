/**
 * Prints, as JSON, the megabytes that each case keeps alive. A case is given a large document, and returns all that a
 * program might keep. V8 makes a slice of 13 units or more point into its parent. It needs `--expose-gc`.
 */
import * as C from "regcomp";
import * as boost from "regcomp/boost";
import * as gnu from "regcomp/gnu";
import * as search from "regcomp/pattern";

const SIZE = 8e6;
let documents = 0;

/** A slice with this text, of a document that nothing else refers to. No two have the same `#`. */
function sliced(text) {
  const head = text.replaceAll("#", `${++documents}`.padStart(16, "x"));
  return Buffer.concat([Buffer.from(head), Buffer.alloc(SIZE, " ")])
    .toString()
    .slice(0, head.length);
}

/** A large subject with one short match. */
const document = () => Buffer.alloc(SIZE, " ").fill("abcdefghijklmnopqrstuvwxyz", 100, 126).toString();

function compiled(pattern, cflags = C.REG_EXTENDED) {
  const re = new C.regex_t();
  C.regcomp(re, pattern, cflags);
  return re;
}

function thrownBy(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error(`${call} did not throw`);
}

/** Searches a large subject, and then a slice of one often enough to reach the fast paths. */
function searching(re, call = C.regexec) {
  call(re, document());
  const line = sliced("# abab cdcd");
  for (let i = 0; i < 20_000; i++) call(re, line);
  return re;
}

const withGroups = (re, subject) => C.regexec(re, subject, 2, new Int32Array(4));

const CASES = {
  "the control, which must be seen": () => sliced("#"),
  regcomp: () => compiled(sliced("#[[:alpha:]#]")),
  "regcomp, then regfree": () => C.regfree(compiled(sliced("#"))),
  "regcomp of a bad pattern": () => compiled(sliced("[[:#:]]")),
  REG_PERL: () => compiled(sliced("(?<#>a)\\p{Uppercase_Letter}\\k<#>"), C.REG_PERL),
  "REG_PERL with a bad pattern": () => compiled(sliced("\\k<#>"), C.REG_PERL),
  regexec: () => searching(compiled("[a-z]{20}")),
  "regexec with groups": () => searching(compiled("([a-z]+) ?(x|c)"), withGroups),
  "regexec with a back-reference": () => searching(compiled("([a-z]{2})\\1"), withGroups),
  "regexec with look-ahead": () => searching(compiled("([a-z])(?=b)", C.REG_PERL), withGroups),
  regcount: () => searching(compiled("abc|cd"), C.regcount),
  regescape: () => C.regescape(sliced("#"), C.REG_EXTENDED),
  regsave: () => C.regsave(compiled(sliced("#"))),
  regsub: () => C.regsub(compiled(" {200,}"), document(), "", { global: true }),
  fnmatch: () => C.fnmatch(sliced("#*"), sliced("#")),
  "fnmatch with !(…)": () => C.fnmatch(sliced("!(#)"), sliced("#"), C.FNM_EXTMATCH),
  newlocale: () => C.newlocale(sliced("de_AT.ISO-8859-15")),
  "newlocale of an unknown name": () => C.newlocale(sliced("#")),
  setlocale: () => [C.setlocale(C.LC_ALL, sliced("fr_BE.ISO-8859-15")), C.setlocale(C.LC_ALL, "C.UTF-8")],
  "an unknown locale's error": () => thrownBy(() => new C.PosixRegExp("a", "", { locale: sliced("#") })),
  PosixRegExp: () => new C.PosixRegExp(sliced("#")),
  "PosixRegExp's subject": () => searching(new C.PosixRegExp("[a-z]+", "g"), (re, text) => text.replace(re, "")),
  "PosixRegExp's errors": () => [
    thrownBy(() => new C.PosixRegExp(sliced("[[:#:]]"))),
    thrownBy(() => new C.PosixRegExp("a", sliced("#"))),
  ],
  RegexSet: () => new C.RegexSet([sliced("#"), sliced("(#)\\1")], C.REG_EXTENDED),
  "RegexSet's subject": () =>
    searching(new C.RegexSet(["abc", "(c.)\\1"], C.REG_EXTENDED), (set, text) => [set.matches(text), set.exec(text)]),
  "RegexSet's error": () => thrownBy(() => new C.RegexSet([sliced("[[:#:]]")])),
  async regexecAsync() {
    const patterns = [compiled("([a-z]+)z"), compiled("[a-z]{1,9000}")];
    for (const re of patterns) await C.regexecAsync(re, document(), 2, new Int32Array(4));
    return patterns;
  },
  async "a stream's matches"() {
    const matches = [];
    for await (const match of C.regexecStream(compiled("a([a-z]+)"), [document()])) matches.push(match);
    return matches;
  },
  "Boost's regex": () => new boost.regex(sliced("(?<#>a)[[:alpha:]]")),
  "Boost's subject": () => searching(new boost.regex("(\\w)\\w\\1"), (e, text) => boost.regex_search(text, e)),
  "Boost's error": () => thrownBy(() => new boost.regex(sliced("#(#"))),
  re_compile_pattern() {
    const buffer = new gnu.re_pattern_buffer();
    gnu.re_compile_pattern(sliced("#"), 16, buffer);
    return searching(buffer, (_, text) => gnu.re_search(buffer, text, text.length, 0, text.length, null));
  },
  re_comp: () => [gnu.re_comp(sliced("#")), gnu.re_exec(sliced("#"))],
  wildcard: () => search.wildcard(sliced("#*")),
};

async function megabytes() {
  // The built-in `RegExp` keeps its last subject too.
  /./.test(".");
  for (let i = 0; i < 2; i++) {
    await new Promise(setImmediate);
    globalThis.gc();
  }
  const { heapUsed, external, arrayBuffers } = process.memoryUsage();
  return (heapUsed + external - arrayBuffers) / 1e6;
}

const kept = [];
const growth = {};
for (const [name, run] of Object.entries(CASES)) {
  const before = await megabytes();
  kept.push(await run());
  growth[name] = (await megabytes()) - before;
}
console.log(JSON.stringify({ documentSize: SIZE / 1e6, growth, cases: kept.length }));
