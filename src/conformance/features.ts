// What a target may say that it does not support. The cases that need such a feature are skipped.

import type { Question } from "./ask.js";
import { isBasic } from "./case.js";
import { COMPILE_FLAGS, EXECUTE_FLAGS } from "./flags.js";
import { ourRules } from "./shipped.js";

/** A bracket expression, an escape, or any other character. */
const TOKEN = /\[\^?\]?(?:\[([:.=]).*?\1\]|[^\]])*\]?|\\?./gs;

function hasToken({ pattern, cflags }: Question, wanted: (token: string, before: string) => boolean): boolean {
  if (cflags.includes("REG_NOSPEC")) return false;
  const tokens: string[] = pattern.match(TOKEN) ?? [];
  return tokens.some((token, index) => wanted(token, tokens[index - 1] ?? ""));
}

const NEEDS: Readonly<Record<string, (question: Question) => boolean>> = {
  BRE: isBasic,
  ERE: ({ cflags }) => cflags.includes("REG_EXTENDED"),
  backreferences: (question) => hasToken(question, (token) => /^\\[1-9]/.test(token)),
  intervals: (question) => hasToken(question, (token) => token === (isBasic(question) ? "\\{" : "{")),
  minimal: (question) =>
    question.cflags.includes("REG_MINIMAL") ||
    (!isBasic(question) && hasToken(question, (token, before) => token === "?" && /^[*+?}]$/.test(before))),
  classes: (question) => hasToken(question, (token) => /^\[.*\[:/s.test(token)),
  collation: (question) => hasToken(question, (token) => /^\[.*\[[.=]/s.test(token)),
  locales: ({ locale }) => locale !== "C",
  NUL: ({ pattern, subject }) => (pattern + subject).includes("\0"),
  // Other cases still run, for the whole match alone. A known wrong answer is wrong only in its groups.
  submatches: ({ expected }) => expected.kind === "not",
};

const FLAGS = [...COMPILE_FLAGS, ...EXECUTE_FLAGS];

/** Checks the names, and gives them in their usual spelling. */
export function parseFeatures(names: readonly string[]): string[] {
  const plain = (name: string): string => name.toLowerCase().replace(/[-\s]|s$/g, "");
  const parsed = names.map((name) => {
    const known = [...Object.keys(NEEDS), ...FLAGS].find((feature) => plain(feature) === plain(name));
    if (known) return known === "REG_BASIC" ? "BRE" : known;
    if ([...ourRules().keys()].some((rule) => isUnder(rule, name))) return name;
    throw new RangeError(
      `${JSON.stringify(name)} is not a feature that can be unsupported. Name one of ${Object.keys(NEEDS).join(", ")}, ` +
        "a flag such as REG_NEWLINE, or a rule such as 9.3.6",
    );
  });
  return [...new Set(parsed)];
}

/** The first of the features that the question needs. */
export function neededFeature(features: readonly string[], question: Question): string | undefined {
  const { cflags, eflags, rule = "" } = question;
  return features.find((name) =>
    Object.hasOwn(NEEDS, name) ? NEEDS[name](question) : [...cflags, ...eflags].includes(name) || isUnder(rule, name),
  );
}

function isUnder(rule: string, section: string): boolean {
  return rule.startsWith(section) && /^$|^[./-]/.test(rule.slice(section.length));
}
