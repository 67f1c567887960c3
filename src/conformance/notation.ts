// Cases and answers as text, in the notation of our own table. Nothing here holds a control character.

import { nmatchOf, type Question } from "./ask.js";
import { type Expectation, FLAGS_OF_MODE, type GroupText, isBasic, modeOf, type Span } from "./case.js";
import type { Answer } from "./target.js";

/** Spells out what a terminal, a line or an XML file cannot hold, and what cannot be seen. */
export function printable(text: string): string {
  return text.replace(/(?! )[\p{C}\p{Z}]/gu, escapeUnits);
}

export function escapeUnits(text: string): string {
  const hex = (unit: string): string => unit.charCodeAt(0).toString(16).padStart(4, "0");
  return text.replace(/./gs, (unit) => `\\u${hex(unit)}`);
}

/** The text as it is, or as a JSON string where that would be unclear. */
export function showText(text: string): string {
  const plain = text !== "" && !text.startsWith('"') && !text.includes(" ") && printable(text) === text;
  return plain ? text : quoted(text);
}

function quoted(text: string): string {
  return printable(JSON.stringify(text));
}

/** Without the unset entries at the end, which the notation implies. */
function showSpans(spans: readonly Span[]): string {
  const shown = spans.slice(0, spans.findLastIndex(([start, end]) => start !== -1 || end !== -1) + 1 || 1);
  return shown.map((span) => `(${span.map((offset) => (offset === -1 ? "?" : offset))})`).join("") || "MATCH";
}

function showGroup(group: GroupText): string {
  if (group === null) return "unset";
  if (group.before === undefined) return quoted(group.text);
  return `${quoted(group.text)} ${group.before === "" ? "at the end" : `before ${quoted(group.before)}`}`;
}

function withoutPrefix(name: string): string {
  return name.replace(/^REG_/, "");
}

export function showExpected(expected: Expectation): string {
  switch (expected.kind) {
    case "match":
      return showSpans(expected.spans);
    case "text":
      return expected.groups.map(showGroup).join(", ");
    case "nomatch":
      return "NOMATCH";
    case "error":
      return expected.codes.map(withoutPrefix).join("|") || "ERROR";
    case "not":
      return `anything but ${showExpected(expected.wrong)}`;
  }
}

export function showAnswer(answer: Answer): string {
  if ("match" in answer) return answer.match ? showSpans(answer.match) : "NOMATCH";
  return printable("error" in answer ? withoutPrefix(answer.error) : "skip" in answer ? answer.skip : answer.failure);
}

/** As a C programmer would write them. */
export function showFlags({ cflags, eflags, range, locale, bytes }: Question): string {
  const compile = isBasic({ cflags }) ? ["REG_BASIC", ...cflags] : cflags;
  const parts = [compile.join("|"), eflags.join("|"), range && `range ${range.join(" to ")}`];
  return printable([...parts, locale !== "C" && `locale ${locale}`, bytes && "raw bytes"].filter(Boolean).join(", "));
}

/** A line of our own table, for a case in the C locale that has no range. */
export function showTableLine(question: Question, remark: string): string {
  const mode = modeOf(question);
  const options = [...question.cflags.filter((flag) => !FLAGS_OF_MODE[mode].includes(flag)), ...question.eflags];
  const words = options.map((flag) => withoutPrefix(flag).toLowerCase());
  const flags = [mode, ...words, `nmatch=${nmatchOf(question)}`].join(",");
  const fields = [flags, showText(question.pattern), showText(question.subject), showExpected(question.expected)];
  return `${fields.join("  ")}  # ${printable(remark)}`;
}
