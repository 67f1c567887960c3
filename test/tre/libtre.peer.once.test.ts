import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as tre from "../../src/api/tre/index.js";
import { scratchFolder } from "../cli/command.js";
import { seeded, subjects } from "../oracle/generators.js";
import { needPeer } from "../peers.js";

const driver = join(scratchFolder(), "driver");
const hasTre =
  spawnSync("cc", [fileURLToPath(new URL("driver.c", import.meta.url)), "-ltre", "-o", driver]).status === 0;

function ours([cflags, maxCost, pattern, subject]) {
  const re = new tre.regex_t();
  if (tre.regcomp(re, pattern, cflags) !== 0) return "error";
  const [match, span] = [new tre.regamatch_t(), new tre.regmatch_t()];
  const params = Object.assign(new tre.regaparams_t(), { max_cost: maxCost });
  if (maxCost >= 0) return String(tre.regaexec(re, Buffer.from(subject), match, params) ? -1 : match.cost);
  return tre.regexec(re, Buffer.from(subject), 1, span) ? "no" : `${span.rm_so},${span.rm_eo} of ${re.re_nsub}`;
}

function compare(context, requests) {
  needPeer(context, hasTre, "a C compiler and libtre-dev");
  const input = requests.flat().join("\0").concat("\0");
  const answers = execFileSync(driver, { input, encoding: "utf8", maxBuffer: 2 ** 28 }).split("\n");
  return requests.map((request, i) => ({ request, ours: ours(request), libtre: answers[i] }));
}

const words = (list) => fc.constantFrom(...list.split(" "));
const joined = (piece, minLength, maxLength) =>
  fc.array(piece, { minLength, maxLength }).map((pieces) => pieces.join(""));
// Only plain characters have counts, since libtre loses a class when it copies one. It also misreads the end
// of a group with "(?i)" in it, so that stands only at the start.
const ATOMS = String.raw`a b A é . [ab] [^a] \x41 \x{e9} \x2a \Q*.\E \Qa\E \d \D \w \W \s \S \t \e \. (a{2}) (b{1,2}) \v \+ \| \?`;
const SUBJECT = subjects([..."aabAéÉ1 *.+|?v\t\x1b"], 7);

const extended = fc.letrec((tie) => ({
  sequence: joined(
    fc.tuple(tie("atom"), words("    * + ?")).map((parts) => parts.join("")),
    1,
    3,
  ),
  atom: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: words(ATOMS), weight: 4 },
    fc.tuple(words("( (?: (?i: (?-i:"), tie("sequence"), words(" |b")).map((parts) => `${parts.join("")})`),
  ),
})).sequence;

test("the syntax is libtre's", (context) => {
  const whole = fc
    .tuple(words("   (?i) ^ * (?#x) \\<"), extended, words("   $ |a a*? b+? *"))
    .map((parts) => parts.join(""));
  const basic = joined(words(`${ATOMS} a* a*? + ? | ( \\(a\\) b\\{1,2\\}`), 1, 4);
  const requests = fc.oneof(
    fc.tuple(fc.constantFrom(1, 1, 3), fc.constant(-1), whole, SUBJECT),
    fc.tuple(fc.constantFrom(0, 0, tre.REG_LITERAL), fc.constant(-1), basic, SUBJECT),
  );
  // After a minimal repetition that is not last, libtre's matches are not the ones that POSIX defines.
  const isComparable = ([, , pattern]) =>
    !/[*+]\?./.test(pattern) && !(/[*+]\?/.test(pattern) && /[*+?}]./.test(pattern.slice(0, -2)));
  // With a count inside a repeated group it can confuse states, and even report a match that ends past the subject.
  const hasNestedCount = ([, , pattern]) => /\}\).*\)[*+]/.test(pattern);
  const sample = fc.sample(requests, seeded(16_000)).filter((each) => isComparable(each) && !hasNestedCount(each));
  const rows = compare(context, sample);
  expect(rows.filter((row) => row.ours !== row.libtre).slice(0, 10)).toEqual([]);
});

test("an approximate match costs what libtre's does, or less where libtre misses the best", (context) => {
  const pattern = joined(words("a b c d ab cd [ab] . (a|bc) c? d+ (ab)*"), 3, 6);
  const requests = fc.tuple(fc.constant(1), fc.constantFrom(1, 2, 3), pattern, subjects([..."abcdx"], 12));
  const rows = compare(context, fc.sample(requests, seeded(8000)));
  const costOf = (answer) => (answer === "-1" ? Infinity : Number(answer));
  expect(rows.filter((row) => costOf(row.ours) > costOf(row.libtre)).slice(0, 10)).toEqual([]);
  expect(rows.filter((row) => row.ours === row.libtre).length).toBeGreaterThan(0.9 * rows.length);
});
