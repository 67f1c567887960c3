import fc from "fast-check";
import { expect, test } from "vitest";
import * as tre from "../../src/api/tre/index.js";
import { REG_FULL, regexec } from "../../src/index.js";
import { noise } from "../api/cases.js";
import { patterns, seeded, subjects } from "../oracle/generators.js";

function compiled(pattern, fields = {}) {
  const re = Object.assign(new tre.regex_t(), fields);
  expect(tre.regcomp(re, pattern, tre.REG_EXTENDED)).toBe(0);
  return re;
}

function find(re, subject, limits = {}, eflags = 0) {
  const match = new tre.regamatch_t();
  match.nmatch = re.re_nsub + 1;
  match.pmatch = tre.regmatch_t.array(match.nmatch);
  const code = tre.regaexec(re, subject, match, Object.assign(new tre.regaparams_t(), limits), eflags);
  const spans = match.pmatch.map(({ rm_so, rm_eo }) => [rm_so, rm_eo]);
  return code !== 0 ? code : { cost: match.cost, edits: [match.num_ins, match.num_del, match.num_subst], spans };
}

/** Every count of insertions, deletions and substitutions, up to `most` in all, that turns a match into `text`. */
function editCounts(re, text, most) {
  const counts = new Set<string>();
  const visit = (at, word, insertions, deletions, substitutions) => {
    if (insertions + deletions + substitutions > most) return;
    if (at === text.length && regexec(re, word, 0, null, REG_FULL) === 0)
      counts.add(`${insertions},${deletions},${substitutions}`);
    for (const letter of "abc") {
      visit(at, word + letter, insertions, deletions + 1, substitutions);
      if (at < text.length)
        visit(at + 1, word + letter, insertions, deletions, substitutions + Number(letter !== text[at]));
    }
    if (at < text.length) visit(at + 1, word, insertions + 1, deletions, substitutions);
  };
  visit(0, "", 0, 0, 0);
  return [...counts].map((count) => count.split(",").map(Number));
}

const cost = fc.constantFrom(1, 1, 2, 3, 0);
const limit = fc.constantFrom(2 ** 31 - 1, 2 ** 31 - 1, 0, 1, 2);
const limitSets = fc.record({
  cost_ins: cost,
  cost_del: cost,
  cost_subst: cost,
  max_cost: fc.oneof(limit, fc.constant(4)),
  max_ins: limit,
  max_del: limit,
  max_subst: limit,
  max_err: fc.constantFrom(1, 2, 2, 3),
});
/** Long enough that few subjects match them exactly. */
const longer = fc.tuple(subjects(["a", "b", "c"], 2), patterns(), subjects(["a", "b", "c"], 3));

test("the cost is the least that a search of all edits finds, and the reported edits are real", () => {
  const property = fc.property(
    longer,
    fc.boolean(),
    subjects(["a", "b", "c"], 5),
    limitSets,
    (parts, isWhole, subject, p) => {
      const body = `${parts[0]}(${parts[1]})${parts[2]}`;
      const plain = compiled(body);
      const priceOf = ([i, d, s]) => i * p.cost_ins + d * p.cost_del + s * p.cost_subst;
      const allowed = (start, end) =>
        editCounts(plain, subject.slice(start, end), p.max_err).filter(
          ([i, d, s]) => i <= p.max_ins && d <= p.max_del && s <= p.max_subst && priceOf([i, d, s]) <= p.max_cost,
        );
      let least = Infinity;
      for (let start = 0; start <= (isWhole ? 0 : subject.length); start++) {
        for (let end = isWhole ? subject.length : start; end <= subject.length; end++) {
          least = Math.min(least, ...allowed(start, end).map(priceOf));
        }
      }
      const found = find(isWhole ? compiled(`^${body}$`) : plain, subject, p);
      if (least === Infinity) return void expect(found).toBe(tre.REG_NOMATCH);
      expect([found.cost, priceOf(found.edits)]).toEqual([least, least]);
      const [start, end] = found.spans[0];
      expect(allowed(start, end)).toContainEqual(found.edits);
      for (const [from, to] of found.spans)
        expect(from === -1 ? to === -1 : start <= from && from <= to && to <= end).toBe(true);
    },
  );
  fc.assert(property, seeded(600));
});

/** Sellers's table: the least distance between `word` and any part of `text`. */
function leastDistance(word, text) {
  let column = Array.from({ length: word.length + 1 }, (_, i) => i);
  let least = word.length;
  for (const letter of text) {
    const next = [0];
    for (let i = 1; i <= word.length; i++) {
      next.push(Math.min(column[i] + 1, next[i - 1] + 1, column[i - 1] + Number(word[i - 1] !== letter)));
    }
    column = next;
    least = Math.min(least, column[word.length]);
  }
  return least;
}

test.each([2 ** 25, 2000])(
  "without limits, a word's cost is its edit distance, with a cache of %i bytes",
  (re_cachesize) => {
    for (let seed = 1; seed <= 6; seed++) {
      const [word, text] = [noise("acgé", 8 * seed, seed), noise("acgé", 1500, 99 + seed)];
      expect(find(compiled(word, { re_cachesize }), Buffer.from(text)).cost).toBe(leastDistance(word, text));
    }
  },
);

test.each([
  [
    "colou?r.{1,5}(red)",
    "colour of rad",
    1,
    {
      cost: 1,
      edits: [0, 0, 1],
      spans: [
        [0, 13],
        [10, 13],
      ],
    },
  ],
  ["hello", "say hellx!", 1, { cost: 1, edits: [0, 0, 1], spans: [[4, 9]] }],
  ["hello", "helo hello", 2, { cost: 0, edits: [0, 0, 0], spans: [[5, 10]] }],
  ["\\<cat\\>", "concat cart", 1, { cost: 1, edits: [1, 0, 0], spans: [[7, 11]] }],
  [
    "((a)|b)+xyz",
    "abxz",
    1,
    {
      cost: 1,
      edits: [0, 1, 0],
      spans: [
        [0, 4],
        [1, 2],
        [-1, -1],
      ],
    },
  ],
  ["a😀b", "xa😁b", 1, { cost: 1, edits: [0, 0, 1], spans: [[1, 5]] }],
  ["a.*?bcd", "axbd", 1, { cost: 1, edits: [0, 1, 0], spans: [[0, 4]] }],
  ["hello", "help", 1, tre.REG_NOMATCH],
  ["(a)\\1", "aa", 1, tre.REG_BADPAT],
  [
    "(a)\\1",
    "baa",
    0,
    {
      cost: 0,
      edits: [0, 0, 0],
      spans: [
        [1, 3],
        [1, 2],
      ],
    },
  ],
])("%s in %j within %i", (pattern, subject, max_cost, expected) => {
  const found = find(compiled(pattern), subject, { max_cost });
  expect(found).toEqual(expected);
});

test("in a long text, the search for pieces of the pattern misses no match", () => {
  for (let seed = 1; seed <= 150; seed++) {
    const word = noise("abcdé", 6 + (seed % 7), seed);
    const letters = seed % 2 ? "abcdéxyz" : "abcdéxyz -----------";
    const near = [...word].with(seed % 6, ["", "x", `x${word[seed % 6]}`][seed % 3]).join("");
    const text = noise(letters, 7 * seed, seed + 1) + (seed % 5 ? near : "") + noise(letters, 600 - 4 * seed, seed + 2);
    const least = leastDistance(word, text);
    for (const max_cost of [1, 2, 3]) {
      for (const subject of [text, Buffer.from(text)]) {
        const found = find(compiled(seed % 4 ? word : `x*${word}`), subject, { max_cost });
        expect(found.cost, `${word} in ${text}`).toBe(least <= max_cost ? least : undefined);
      }
    }
  }
});

test("REG_NOTBOL and a NUL are respected", () => {
  expect(find(compiled("^abc"), "abd", { max_cost: 1 }, tre.REG_NOTBOL)).toBe(tre.REG_NOMATCH);
  expect(find(compiled("abc"), "x\0abc", { max_cost: 1 })).toBe(tre.REG_NOMATCH);
  const match = new tre.regamatch_t();
  expect(tre.regawnexec(compiled("abc"), Int32Array.of(0, 97, 98, 99), 3, match, new tre.regaparams_t())).toBe(0);
  expect(match.cost).toBe(1);
});

test("wrong parameters are named", () => {
  expect(() => find(compiled("a"), "a", { cost_del: -1 })).toThrow(/params.cost_del must be a whole number/);
  expect(() => find(compiled("a"), "a", { max_err: "1" })).toThrow(/params.max_err must be a number/);
  expect(() => tre.regaexec(compiled("a"), "a", null, new tre.regaparams_t())).toThrow(/match must be a regamatch_t/);
});
