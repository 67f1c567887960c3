import { equal, ok } from "node:assert";
import * as boost from "../../src/api/boost/index.js";
import * as gnu from "../../src/api/gnu/index.js";
import * as c from "../../src/index.js";
import { LOCALES, PERL, POSIX, patternOf, subjectOf, WILDCARD } from "./grammars.js";
import type { Random } from "./random.js";
import { BUDGET, checkOffsets, target, unlessRefused } from "./target.js";

const rc = boost.regex_constants;
const named = (module: object, names: string): number[] => names.split(/\s+/).map((name) => module[name]);

const CFLAGS = named(
  c,
  `REG_ICASE REG_ICASE REG_NEWLINE REG_NEWLINE REG_MINIMAL REG_NOCOLLATE REG_ESCAPE_IN_LISTS REG_NEWLINE_ALT REG_POSIX
  REG_GLIBC REG_LINEAR REG_NOSPEC`,
);

export function posixInput(random: Random) {
  const syntax = random.pick([c.REG_BASIC, c.REG_EXTENDED, c.REG_EXTENDED, c.REG_PERL]);
  return {
    pattern: random.encode(patternOf(random, syntax === c.REG_PERL ? PERL : POSIX, syntax === c.REG_BASIC)),
    cflags: syntax | random.flags(CFLAGS, 12),
    locale: random.pick(LOCALES),
    subjects: [random.encode(subjectOf(random)), random.encode(subjectOf(random))],
    eflags: random.flags([c.REG_NOTBOL, c.REG_NOTEOL, c.REG_ANCHORED, c.REG_FULL], 8),
  };
}

export function compilePosix({ pattern, cflags, locale }: ReturnType<typeof posixInput>): c.regex_t | undefined {
  const re = new c.regex_t();
  re.re_budget = BUDGET;
  const code = c.regcomp_l(re, pattern, cflags, c.newlocale(locale) as c.locale_t);
  if (code === 0) return re;
  ok(c.regerror(code | c.REG_ITOA) in c, "the error has no name");
  ok(re.re_erroffset >= 0 && re.re_erroffset <= pattern.length, "the error lies outside the pattern");
  return undefined;
}

export const posixPatterns = target({
  make: posixInput,
  check(input) {
    const re = compilePosix(input);
    if (re === undefined) return false;
    for (const subject of input.subjects) {
      const offsets = new Int32Array(2 * re.re_nsub + 2);
      const codes = [0, re.re_nsub + 1].map((nmatch) => c.regexec(re, subject, nmatch, offsets, input.eflags));
      if (!codes.includes(c.REG_ESPACE)) equal(codes[0], codes[1], "asking for groups changes whether it matches");
      // Perl's \K in a look-ahead may put a match's start after its end.
      if (codes[1] === 0 && !Buffer.from(input.pattern).includes("\\K")) checkOffsets(offsets, subject.length);
      unlessRefused(c.RegexError, () => c.regexecAll(re, subject, 2));
    }
    return true;
  },
});

const GNU_SYNTAXES = Object.entries(gnu).flatMap(([name, value]) =>
  name.startsWith("RE_SYNTAX_") ? [value as number] : [],
);

export const gnuPatterns = target({
  make(random) {
    const syntax = random.pick(GNU_SYNTAXES) ^ (random.oneIn(2) ? random.below(1 << 26) & random.below(1 << 26) : 0);
    const subject = random.encode(subjectOf(random));
    const start = random.below(subject.length + 1);
    const pattern = random.encode(patternOf(random, POSIX, !(syntax & gnu.RE_NO_BK_PARENS)));
    return { syntax, pattern, subject, start, range: random.below(40) - 15 };
  },
  check({ syntax, pattern, subject, start, range }) {
    gnu.re_set_syntax(syntax);
    const buffer = new gnu.re_pattern_buffer();
    buffer.re_budget = BUDGET;
    if (gnu.re_compile_pattern(pattern, pattern.length, buffer) !== null) return false;
    buffer.fastmap = new Uint8Array(256);
    gnu.re_compile_fastmap(buffer);
    const regs = new gnu.re_registers();
    const found = gnu.re_search(buffer, subject, subject.length, start, range, regs);
    if (found < 0) return true;
    ok(found >= Math.min(start, start + range) && found <= Math.max(start, start + range), "it is out of range");
    checkOffsets(
      [...regs.start].flatMap((first, n) => [first, regs.end[n]]),
      subject.length,
    );
    return true;
  },
});

const BOOST_OPTIONS = named(
  rc,
  `icase icase nosubs collate newline_alt no_escape_in_lists no_empty_expressions save_subexpression_location no_mod_m
  mod_s no_mod_s mod_x no_bk_refs no_char_classes no_intervals bk_plus_qm bk_vbar`,
);
const MATCH_FLAGS = named(
  rc,
  `match_not_bol match_not_eol match_not_bob match_not_eob match_not_bow match_not_eow match_not_dot_newline match_any
  match_not_dot_null match_not_null match_continuous match_partial match_posix match_nosubs match_single_line`,
);

export const boostPatterns = target({
  make(random) {
    const syntax = random.pick("perl perl perl perl extended awk egrep basic grep emacs literal".split(" "));
    const isBasic = ["basic", "grep", "emacs"].includes(syntax);
    return {
      pattern: random.encode(patternOf(random, syntax === "perl" || random.oneIn(4) ? PERL : POSIX, isBasic)),
      options: rc[syntax] ^ random.flags(BOOST_OPTIONS, 16),
      isUnicode: random.oneIn(4),
      subject: random.encode(subjectOf(random)),
      flags: random.oneIn(8) ? rc.match_extra | rc.match_perl : random.flags(MATCH_FLAGS, 14),
    };
  },
  check({ pattern, options, isUnicode, subject, flags }) {
    const e = unlessRefused(boost.regex_error, () => new (isUnicode ? boost.u32regex : boost.regex)(pattern, options));
    if (e === undefined || e.status() !== 0) return false;
    e.budget = BUDGET;
    unlessRefused(boost.regex_error, () => {
      boost.regex_match(subject, new boost.smatch(), e, flags);
      let count = 0;
      for (const what of boost.regex_iterator(subject, e, flags)) {
        ok(++count <= 4 * subject.length + 4, "the iterator does not end");
        for (let n = 0; n < what.size(); n++) ok(what[n].second <= subject.length, "a group lies outside the subject");
      }
    });
    return true;
  },
});

export const wildcards = target({
  make: (random) => ({
    pattern: random.encode(patternOf(random, WILDCARD)),
    name: random.encode(subjectOf(random)),
    flags: random.below(64) | (random.oneIn(2) ? c.FNM_EXTMATCH : 0),
    locale: random.pick(LOCALES),
  }),
  check({ pattern, name, flags, locale }) {
    c.uselocale(c.newlocale(locale));
    try {
      ok([0, c.FNM_NOMATCH].includes(c.fnmatch(pattern, name, flags)), "it is neither a match nor none");
    } finally {
      c.uselocale(c.LC_GLOBAL_LOCALE);
    }
    return true;
  },
});
