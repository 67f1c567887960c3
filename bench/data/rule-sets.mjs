// Sets of rules, with the answers that RegExp gives. They read the same as EREs and in Perl's syntax.
import { examplesOf } from "../cold/example.mjs";
import { logRule } from "../cold/generated.mjs";
import { generatedHaystack } from "./haystacks.mjs";
import { inEnglish } from "./language.mjs";
import { Random } from "./random.mjs";

/** Each has its literals somewhere inside. */
const INNER = [
  (a) => `[a-z]+ ${a} [0-9]+`,
  (a) => `[A-Z][a-z]+ ${a}[,.]`,
  (a) => `[0-9]{1,4}-${a}-[0-9]+`,
  (a) => `[a-z.]+@${a}\\.(com|org)`,
  (a) => `[a-z]+${a}[a-z]* [a-z]+`,
  (a, b) => `[A-Za-z]+ (${a}|${b})=[0-9a-f]{8}`,
  (a) => `.*${a}: [A-Z]`,
];

const asRegExp = (rule) =>
  // RegExp would try a leading `.*` from every position.
  new RegExp(rule.replace(/^\.\*/, "").replaceAll("[:alnum:]", "A-Za-z0-9").replaceAll("[:xdigit:]", "0-9A-Fa-f"), "s");

/** A workload that asks which of the rules match in each line. */
export function onLines(rules, lines) {
  const regexps = rules.map(asRegExp);
  const sumFor = (line) => regexps.reduce((sum, regexp, i) => sum + (regexp.test(line) ? i + 1 : 0), 0);
  const sums = lines.map(sumFor).filter((sum) => sum > 0);
  const span = sums.reduce((total, sum) => total + sum, 0);
  return { kind: "grep", pattern: rules.join("\n"), text: lines.join("\n"), count: sums.length, span };
}

/** The literals are words of the text's long tail, so most turn up in it, and mostly in vain. */
export function innerLiterals(count, shortest) {
  const random = new Random(count + shortest);
  const words = inEnglish()
    .words.slice(4000)
    .filter((word) => word.length >= shortest);
  const rules = Array.from({ length: count }, () => random.pick(INNER)(random.pick(words), random.pick(words)));
  const text = ["prose.txt", "dialogue.txt", "access.log"].map(generatedHaystack).join("").replaceAll("\n", " ");
  const canMatch = (rule) =>
    rule
      .replace(/\[.*?\]/g, "")
      .match(/[a-z]{3,}/g)
      .some((word) => word !== "com" && word !== "org" && text.includes(word));
  const span = rules.reduce((sum, rule, i) => sum + (canMatch(rule) && asRegExp(rule).test(text) ? i + 1 : 0), 0);
  return { kind: "grep", pattern: rules.join("\n"), text, count: Number(span > 0), span, subject: "buffer" };
}

/** Four lines in five are ones that a rule is for. */
export function logRules(count) {
  const random = new Random(count);
  const rules = Array.from({ length: count }, () => logRule(random));
  const line = () => examplesOf(random.chance(0.8) ? random.pick(rules) : logRule(random))(random);
  return onLines(rules, Array.from({ length: 2000 }, line));
}

const KEYWORDS = "if else for while do return break continue switch case const let static void int char struct";

/** In this order, the first that matches is also the longest, so their alternation finds the same tokens. */
export const PERL_LEXER = [
  ...["/\\*.*?\\*/", "//[^\\n]*", '"(?:[^"\\\\]|\\\\.)*"', "'(?:[^'\\\\]|\\\\.)'"],
  ...KEYWORDS.split(" ").map((word) => `${word}\\b`),
  ...["[A-Za-z_]\\w*", "0[xX][\\da-fA-F]+", "\\d+\\.\\d+(?:[eE][-+]?\\d+)?", "\\d+", "\\s+"],
  ...["\\+\\+", "--", "[-+*/]=", "==|!=", "<<=?|>>=?", "[<>]=", "&&", "\\|\\|", "->"],
  ...["[-+*/%=<>!&|^~?:]", "[(){}]", "[\\[\\]]", "[;,]", "\\."],
];
