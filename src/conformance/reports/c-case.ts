// One case as a C function, which makes the calls that the C driver made and returns whether the answer is right.

import { byteRequestOf, isUnicode, type Question, toUtf8 } from "../ask.js";
import type { Expectation, GroupText, Span } from "../case.js";
import { STANDARD_ERROR_CODES, STANDARD_FLAGS } from "../flags.js";
import { showExpected } from "../notation.js";
import type { Request } from "../target.js";

/** A C string literal of these bytes. Octal escapes have a fixed length, and `??` could start a trigraph. */
export function cString(bytes: string): string {
  const escaped = bytes.replace(/["\\]|(?<=\?)\?|[^ -~]/g, (byte) => {
    if (byte === "\n") return "\\n";
    return /[ -~]/.test(byte) ? `\\${byte}` : `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`;
  });
  return `"${escaped}"`;
}

/** The statements of the function. `utf8Flag` is for a library that does not take the encoding from the locale. */
export function statementsFor(question: Question, place: string, utf8Flag?: string): string[] {
  const asked = byteRequestOf(question);
  const announce = (text: string): string => `puts(${cString(toUtf8(text))});`;
  if ("skip" in asked) return [announce(place), `return skip(${cString(asked.skip)});`];

  const request = withWholeTexts(asked);
  const expected = isUnicode(question) ? inBytes(question.expected, question.subject) : question.expected;
  const { pattern, subject, nmatch, range, locale } = request;
  const cflags = utf8Flag && /utf/i.test(locale) ? [...request.cflags, utf8Flag] : request.cflags;
  const reported = cflags.includes("REG_NOSUB") ? 0 : nmatch;
  const nsub = question.nsub === undefined ? [] : [`re.re_nsub == ${question.nsub}`];
  const body = [
    `static const char pattern[] = ${cString(pattern)};`,
    `static const char subject[] = ${cString(subject)};`,
    `static regmatch_t pmatch[${Math.max(nmatch, 1)}];`,
    "regex_t re;",
    "int code, right;",
    "",
    announce(place),
    announce(`  expected ${showExpected(expected)}${nsub.length > 0 ? `, with re_nsub ${question.nsub}` : ""}`),
    `if (!setlocale(LC_ALL, ${cString(toUtf8(locale))})) return skip("the locale is not installed");`,
    ...(cflags.includes("REG_PEND") ? ["re.re_endp = pattern + sizeof pattern - 1;"] : []),
    `code = regcomp(&re, pattern, ${cflags.join(" | ") || 0});`,
    "if (code != 0) {",
    '  print_error("regcomp", code, &re);',
    ...onRefusal(expected).map((line) => (line.startsWith("#") ? line : `  ${line}`)),
    "}",
    "/* An entry that regexec fails to set shows as (-2,-2). */",
    `for (int i = 0; i < ${Math.max(nmatch, 1)}; i++) pmatch[i].rm_so = pmatch[i].rm_eo = -2;`,
    ...(range ? [`pmatch[0].rm_so = ${range[0]};`, `pmatch[0].rm_eo = ${range[1]};`] : []),
    `code = regexec(&re, subject, ${nmatch}, pmatch, ${request.eflags.join(" | ") || 0});`,
    `print_result(code, &re, pmatch, ${reported});`,
    ...(nsub.length > 0 ? ['printf("  re_nsub  %lu\\n", (unsigned long)re.re_nsub);'] : []),
    `right = ${[...conditionsFor(expected, reported), ...nsub].join(" && ")};`,
    "regfree(&re);",
    "return right;",
  ];
  const optional = [...request.cflags, ...request.eflags].filter((flag) => !STANDARD_FLAGS.includes(flag));
  if (optional.length === 0) return body;
  const lacking = [announce(place), `return skip("this library lacks ${optional.join(" or ")}");`];
  return [`#if ${optional.map((flag) => `defined(${flag})`).join(" && ")}`, ...body, "#else", ...lacking, "#endif"];
}

/** A C string ends at its first NUL, so only an extension can pass more. */
function withWholeTexts(request: Request): Request {
  const { pattern, subject, cflags, eflags, range } = request;
  const whole = subject.includes("\0") && !range;
  return {
    ...request,
    cflags: pattern.includes("\0") ? [...new Set([...cflags, "REG_PEND"])] : cflags,
    eflags: whole ? [...eflags, "REG_STARTEND"] : eflags,
    range: whole ? [0, subject.length] : range,
  };
}

function inBytes(expected: Expectation, subject: string): Expectation {
  const offset = (unit: number): number =>
    unit < 0 ? unit : Buffer.byteLength(subject.slice(0, unit)) + Math.max(unit - subject.length, 0);
  const group = (item: GroupText): GroupText =>
    item && { text: toUtf8(item.text), before: item.before && toUtf8(item.before) };
  switch (expected.kind) {
    case "match":
      return { ...expected, spans: expected.spans.map(([start, end]): Span => [offset(start), offset(end)]) };
    case "text":
      return { ...expected, groups: expected.groups.map(group) };
    case "not":
      return { ...expected, wrong: inBytes(expected.wrong, subject) };
    default:
      return expected;
  }
}

function onRefusal(expected: Expectation): string[] {
  if (expected.kind !== "error") return ["return 0;"];
  if (expected.codes.length === 0) return ["return 1;"];
  const isStandard = (code: string): boolean => STANDARD_ERROR_CODES.includes(code);
  const optional = expected.codes.filter((code) => !isStandard(code));
  const standard = expected.codes.filter(isStandard).map((code) => `code == ${code}`);
  return [
    ...optional.flatMap((code) => [`#ifdef ${code}`, `if (code == ${code}) return 1;`, "#endif"]),
    `return ${standard.join(" || ") || 0};`,
  ];
}

/** What must all hold after `regexec`, which filled `reported` entries of `pmatch`. */
function conditionsFor(expected: Expectation, reported: number): string[] {
  switch (expected.kind) {
    case "error":
      return ["0"];
    case "nomatch":
      return ["code == REG_NOMATCH"];
    case "not":
      return ["(code == 0 || code == REG_NOMATCH)", `!(${conditionsFor(expected.wrong, reported).join(" && ")})`];
    case "text":
      return ["code == 0", ...expected.groups.slice(0, reported).flatMap(textConditions)];
    case "match": {
      const listed = expected.spans
        .slice(0, reported)
        .map(([start, end], at) => `SPANS(pmatch[${at}], ${start}, ${end})`);
      const unset = expected.rest === "unset" && listed.length < reported;
      return ["code == 0", ...listed, ...(unset ? [`all_unset(pmatch, ${listed.length}, ${reported})`] : [])];
    }
  }
}

function textConditions(group: GroupText, index: number): string[] {
  const entry = `pmatch[${index}]`;
  if (group === null) return [`SPANS(${entry}, -1, -1)`];
  const { text, before } = group;
  return [
    `${entry}.rm_eo - ${entry}.rm_so == ${text.length}`,
    `TEXT_AT(${entry}.rm_so, ${cString(text + (before ?? ""))})`,
    ...(before === "" ? [`${entry}.rm_eo == (long)sizeof subject - 1`] : []),
  ];
}
