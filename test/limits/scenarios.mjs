// Hostile patterns and subjects. Each scenario makes `[pattern, subject, expected]`, where `expected` is `null` for no
// match, the offsets of the match and of group 1, or the name of a refusal. The offsets follow from how the subject is
// made. `mayExhaust` lets a search that runs under the budget give up in place of its answer, and `exceptions`
// has the syntaxes that expect something else.
import { nested, noise, words } from "./inputs.mjs";

const MIB = 2 ** 20;
const NONE = [-1, -1];
const a = (count) => "a".repeat(count);
const scenario = (notation, make, options) => ({ notation, make, ...options });
const ere = (make, options) => scenario("ere", make, options);
const budgeted = (notation, make) => scenario(notation, make, { mayExhaust: true });

function lastOfNoise(pattern, withGroup) {
  const subject = noise(10_000_000, "ab");
  const at = subject.lastIndexOf("a", subject.length - 21);
  return [pattern, subject, [0, at + 21, ...(withGroup ? [0, at] : NONE)]];
}

function dictionary(open, close) {
  const list = words(100_000);
  const subject = `${list.map((word) => word.slice(0, 7)).join(" ")} ${list[77_777]}`;
  const span = [subject.length - 8, subject.length];
  return [open + list.join("|") + close, subject, [...span, ...(open ? span : NONE)]];
}

function huge(pattern, asBytes, start) {
  const length = 300_000_000;
  const bytes = Buffer.alloc(length, "some hay ");
  bytes.write(" needle7", length - 8);
  return [pattern, asBytes ? bytes : bytes.toString("latin1"), [start ?? length - 7, length, length - 7, length - 1]];
}

export const SCENARIOS = {
  "a pattern over 1 MiB": scenario("literal", () => [a(MIB + 1), "a", "too big"]),
  "a pattern of 100 MB": scenario("literal", () => [a(100_000_000), "a", "too big"]),
  "a pattern of 1 MiB": scenario("literal", () => {
    const pattern = noise(MIB, "abcdefgh");
    return [pattern, `xx${pattern}`, [2, MIB + 2, ...NONE]];
  }),
  "a long pattern that overlaps itself": scenario("literal", () => [
    `${a(100_000)}b`,
    `${a(300_000)}b`,
    [200_000, 300_001, ...NONE],
  ]),
  "60,000 different characters": scenario("literal", () => {
    const pattern = Array.from({ length: 60_000 }, (_, i) => String.fromCodePoint(0x20000 + i)).join("");
    return [pattern, `x${pattern}`, [1, 120_001, ...NONE]];
  }),
  "6,000 different brackets": ere(() => {
    const letters = Array.from({ length: 6001 }, (_, i) => String.fromCodePoint(0x4e00 + i));
    const brackets = letters.slice(1).map((letter) => `[^${letter}]`);
    return [brackets.join(""), letters.join(""), [0, 6000, ...NONE]];
  }),
  "500,000 stars in a row": ere(() => [`a${"*".repeat(500_000)}`, "aaa", [0, 3, ...NONE]]),

  "nesting of 1,000": ere(() => [nested(1000, "(", "a", ")"), "xa", [1, 2, 1, 2]]),
  "nesting of 1,000 stars": ere(() => [`${nested(1000, "(", "a", ")*")}b`, `${a(100)}c`, null]),
  "nesting of 1,000 alternations": ere(() => [nested(1000, "(b|", "a", ")"), "xa", [1, 2, 1, 2]]),
  "nesting of 1,000 sequences": ere(() => [nested(1000, "(a", "b", "c?)"), `${a(1000)}b`, [0, 1001, 0, 1001]]),
  "nesting of 1,001": ere(() => [nested(1001, "(", "a", ")"), "a", "too big"]),
  "nesting of 100,000": ere(() => [nested(100_000, "(", "a", ")"), "a", "too big"]),
  "100,000 groups": ere(() => ["(a)(b)".repeat(50_000), "ab".repeat(50_000), [0, 100_000, 0, 1]]),
  "2,000 groups that may be empty": ere(() => ["(a*)".repeat(2000), a(2000), [0, 2000, 0, 2000]]),
  "a?a?…aa…": ere(() => [`(${"a?".repeat(1000)})${a(1000)}`, a(1000), [0, 1000, 0, 0]]),

  "a{32767}": ere(() => ["a{32767}", `${a(32766)}b${a(40_000)}`, [32767, 65534, ...NONE]]),
  "a{32767} just out of reach": ere(() => ["a{32767}", `${a(32766)}b`.repeat(30), null]),
  "(a){32767}": ere(() => ["(a){32767}", a(40_000), [0, 32767, 32766, 32767]]),
  "(ab){32767}": ere(() => ["(ab){32767}", `abx${"ab".repeat(32767)}`, [3, 65537, 65535, 65537]]),
  "^(a|b){1,32767}$": ere(() => ["^(a|b){1,32767}$", noise(32767, "ab"), [0, 32767, 32766, 32767]]),
  "(.{0,32767})b": ere(() => ["(.{0,32767})b", `${a(100_000)}b`, [67_233, 100_001, 67_233, 100_000]]),
  "a{32768}": ere(() => ["a{32768}", "a", "bad count"], { exceptions: { GNU: "too big", REG_PERL: null } }),
  "(a{1000}){1000}": ere(() => ["(a{1000}){1000}", a(1_000_000), [0, 1_000_000, 999_000, 1_000_000]]),
  "((a{1000}){1000}){1000}": ere(() => ["((a{1000}){1000}){1000}", "a", "too big"]),
  "counts nested 1,000 deep": ere(() => [nested(1000, "(", "a", "){32767}"), "a", "too big"]),
  "counts of nothing": ere(() => ["((()){32767}){32767}", "a", "too big"]),

  "an alternation of 100,000 words": ere(() => dictionary("", "")),
  "a group of 100,000 words": ere(() => dictionary("(", ")")),
  "[ab]*a[ab]{20} on 10 MB of noise": ere(() => lastOfNoise("[ab]*a[ab]{20}", false)),
  "([ab]*)a[ab]{20} on 10 MB of noise": ere(() => lastOfNoise("([ab]*)a[ab]{20}", true)),
  "[ab]{20}a([ab]*) on 10 MB of noise": ere(() => {
    const subject = noise(10_000_000, "ab");
    const at = subject.indexOf("a", 20);
    return ["[ab]{20}a([ab]*)", subject, [at - 20, subject.length, at + 1, subject.length]];
  }),
  "(a+)+b on 10 MB": ere(() => ["(a+)+b", a(10_000_000), null]),
  "(a|aa)*b on 1 MB": ere(() => ["((a|aa)*)b", `${a(1_000_000)}b`, [0, 1_000_001, 0, 1_000_000]]),
  "(.*)(.*)(.*)(.*)(.*)x on 10 MB": ere(() => [
    "(.*)(.*)(.*)(.*)(.*)x",
    `${a(10_000_000)}x`,
    [0, 10_000_001, 0, 10_000_000],
  ]),
  "a string of 300 MB": ere(() => huge("(needle)[0-9]", false)),
  "300 MB of bytes": ere(() => huge("([a-z]+)[0-9]", true)),
  "a match of 300 MB": ere(() => huge("^.* ([a-z]+)[0-9]$", true, 0)),

  "exponential back-references": budgeted("ere", () => [
    "^(a*)*(a*)*(a*)*\\1\\2\\3b\\1\\2\\3c$",
    `${a(61)}b${a(200)}c`,
    null,
  ]),
  "nine back-references": budgeted("ere", () => [
    `^${"(.*)".repeat(9)}\\9\\8\\7\\6\\5\\4\\3\\2\\1$`,
    `${a(200)}b`,
    null,
  ]),
  "a back-reference on 1 MB": budgeted("ere", () => ["^(a+)\\1b\\1$", `${a(1_000_001)}ba`, null]),
  "minimal repetitions": budgeted("minimal", () => ["((a*?)*?)*?(a+?)+?b", `${a(100_000)}c`, null]),
  "a minimal repetition of 10 MB": budgeted("minimal", () => [
    "<(.*?)>",
    `<${a(10_000_000)}>>`,
    [0, 10_000_002, 1, 10_000_001],
  ]),
  "exponential recursion": budgeted("perl", () => ["^(a(?1)?(?1)?|a)(?=c)", `${a(200)}b`, null]),
  "endless recursion": scenario("perl", () => ["^(a|(?1)b)c", "abbc", "bad pattern"], {
    exceptions: { REG_PERL: "budget" },
  }),
  "recursion 1,000,000 deep": budgeted("perl", () => [
    "^(a(?1)?b)$",
    a(1_000_000) + "b".repeat(1_000_000),
    [0, 2_000_000, 0, 2_000_000],
  ]),
  "exponential look-ahead": budgeted("perl", () => ["^(?=(a+)+b)", a(5000), null]),
  "look-ahead nested 1,000 deep": scenario("perl", () => [nested(1000, "(?=", "a", ")"), "xa", [1, 1, ...NONE]]),
  "look-ahead nested 100,000 deep": scenario("perl", () => [nested(100_000, "(?=", "a", ")"), "a", "too big"]),

  "a wildcard over 1 MiB": scenario("wildcard", () => [a(MIB + 1), "a", "too big"]),
  "a wildcard of 1,000 stars": scenario("wildcard", () => [`${"*a".repeat(1000)}b`, a(1_000_000), null]),
  "a wildcard of 200,000 open brackets": scenario("wildcard", () => ["[".repeat(200_000), "a", null]),
  "a wildcard of 200,000 open lists": scenario("wildcard", () => ["@(".repeat(200_000), "a", null]),
  "wildcard lists nested 1,000 deep": scenario("wildcard", () => [nested(1000, "+(", "a", ")"), a(100), []]),
  "wildcard lists nested 100,000 deep": scenario("wildcard", () => [nested(100_000, "@(", "a", ")"), "a", "too big"]),
  "wildcard negations nested 1,000 deep": budgeted("wildcard", () => [nested(1000, "!(", "a", ")"), a(300), null]),
  "a wildcard of 100,000 words": scenario("wildcard", () => [`@(${words(100_000).join("|")})`, words(9)[8], []]),
  "*a????… on 10 MB of noise": scenario("wildcard", () => [
    `*a${"?".repeat(20)}`,
    `${noise(10_000_000, "ab")}${a(21)}`,
    [],
  ]),
};

/** The scenarios that a thorough run tries in every syntax. */
export const IN_EVERY_SYNTAX = [
  "a pattern over 1 MiB",
  "nesting of 1,000",
  "nesting of 1,000 stars",
  "nesting of 100,000",
  "a{32767}",
  "a{32768}",
  "((a{1000}){1000}){1000}",
  "an alternation of 100,000 words",
  "[ab]*a[ab]{20} on 10 MB of noise",
  "exponential back-references",
  "exponential recursion",
  "300 MB of bytes",
];

/** Those that take a second or more, which only a thorough run tries. */
export const SLOW =
  /\d MB|of 1 MiB|0,000 (words|groups|diff|open)|overlaps|back-reference|recursion|look-ahead$|wildcard of 1,000/;
