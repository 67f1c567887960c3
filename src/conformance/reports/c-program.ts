// The failures as one C program that needs nothing but the library under test, for a bug report.

import { placeOf } from "../case.js";
import { printable } from "../notation.js";
import type { Result } from "../result.js";
import { statementsFor } from "./c-case.js";
import { nmatchIn } from "./details.js";
import { findingsOf } from "./findings.js";
import { groupBy, keyOf, type Report } from "./report.js";

const PCRE2_HEADER = "pcre2posix.h";

/** Each is included only if the cases use it. */
const HELPERS: Readonly<Record<string, string>> = {
  "SPANS(": "#define SPANS(match, so, eo) ((match).rm_so == (so) && (match).rm_eo == (eo))",
  "TEXT_AT(": `#define TEXT_AT(at, text) \\
  ((at) >= 0 && (at) + sizeof(text) <= sizeof subject && memcmp(subject + (at), text, sizeof(text) - 1) == 0)`,
  "all_unset(": `int all_unset(const regmatch_t *pmatch, int from, int to) {
  for (int i = from; i < to; i++) {
    if (pmatch[i].rm_so != -1 || pmatch[i].rm_eo != -1) return 0;
  }
  return 1;
}`,
};

const PCRE2_FLAGS = `/* PCRE2's POSIX wrapper reads Perl's syntax whatever the flags, and must be told of UTF-8. */
#ifdef REG_UTF
#define REG_PERL 0
#define REG_PCRE 0
#define REG_MINIMAL REG_UNGREEDY
#else
#define REG_UTF 0
#endif`;

const PRINTERS = String.raw`int skip(const char *why) {
  printf("  skipped: %s\n", why);
  return 1;
}

void print_error(const char *call, int code, const regex_t *re) {
  char message[200];
  regerror(code, re, message, sizeof message);
  printf("  got      error %d from %s: %s\n", code, call, message);
}

/* Prints ? for -1, and leaves out the unset entries at the end. */
void print_result(int code, const regex_t *re, const regmatch_t *pmatch, int count) {
  if (code != 0 && code != REG_NOMATCH) {
    print_error("regexec", code, re);
    return;
  }
  printf("  got      %s", code != 0 ? "NOMATCH" : count == 0 ? "MATCH" : "");
  while (count > 1 && pmatch[count - 1].rm_so == -1 && pmatch[count - 1].rm_eo == -1) count--;
  for (int i = 0; code == 0 && i < count; i++) {
    if (pmatch[i].rm_so == -1 && pmatch[i].rm_eo == -1) printf("(?,?)");
    else printf("(%ld,%ld)", (long)pmatch[i].rm_so, (long)pmatch[i].rm_eo);
  }
  putchar('\n');
}`;

/** With `verbose`, the program also holds the expected and the permitted differences. */
export function cProgramReport(report: Report, { verbose = false }: { readonly verbose?: boolean }): string {
  const wanted = ({ status }: Result): boolean =>
    status === "failed" || (verbose && (status === "differs" || status === "expected"));
  const findings = findingsOf(report, wanted).flatMap(({ title, findings }) =>
    findings.map(({ result }) => ({ title, result })),
  );
  // Targets that gave different wrong answers share a function. A crash or a hang must not hide the other cases.
  const cases = [...groupBy(findings, ({ result }) => keyOf(result.case) + nmatchIn(result)).values()]
    .map((same) => ({ ...same[0], broke: same.some(({ result }) => result.answer && "failure" in result.answer) }))
    .sort((a, b) => Number(a.broke) - Number(b.broke));
  if (cases.length === 0)
    return "/* No case failed, so there is nothing to reproduce. */\nint main(void) { return 0; }\n";

  const targets = report.targets.filter((target) => report.resultsOf(target).some(wanted));
  const headers = targets.flatMap((target) => {
    const { build } = report.about(target);
    return build ? [build.header] : [];
  });
  const [header = "regex.h"] = headers;
  const fixed = headers.every((other) => other === header);
  const pcre2 = headers.includes(PCRE2_HEADER);
  const functions = cases.map(({ title, result }, index) => {
    const question = { ...result.case, nmatch: nmatchIn(result) };
    const lines = statementsFor(question, printable(placeOf(result.case)), pcre2 ? "REG_UTF" : undefined);
    const body = lines.map((line) => (line === "" || line.startsWith("#") ? line : `  ${line}`)).join("\n");
    return `${comment([title])}\nstatic int case_${index + 1}(void) {\n${body}\n}`;
  });
  const code = functions.join("\n\n");
  const parts = [
    introduction(report, targets, fixed, cases.length),
    "#include <locale.h>\n#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n#include <sys/types.h>",
    fixed ? `#include <${header}>` : "#ifdef REGEX_HEADER\n#include REGEX_HEADER\n#else\n#include <regex.h>\n#endif",
    ...(pcre2 ? [PCRE2_FLAGS] : []),
    ...Object.entries(HELPERS).flatMap(([name, helper]) => (code.includes(name) ? [helper] : [])),
    PRINTERS,
    code,
    main(cases.length),
  ];
  return `${parts.join("\n\n")}\n`;
}

function introduction(report: Report, targets: readonly string[], fixedHeader: boolean, count: number): string {
  const builds = targets.map((target) => {
    const { build } = report.about(target);
    if (!build) return `Seen on ${report.labelOf(target)}, which is not a C library.`;
    const define = !fixedHeader && build.header ? ` '-DREGEX_HEADER=<${build.header}>'` : "";
    return `Seen on ${report.labelOf(target)}. Build with: ${build.cc}${define} bug.c ${build.libs}`.trimEnd();
  });
  return comment([
    "Calls of regcomp and regexec that give a wrong answer. Offsets count bytes.",
    ...builds,
    `The program exits with 1 if an answer is wrong.${count > 1 ? " Give it a case's number to run that one alone." : ""}`,
  ]);
}

function main(count: number): string {
  if (count === 1) return "int main(void) {\n  setvbuf(stdout, NULL, _IONBF, 0);\n  return !case_1();\n}";
  const names = Array.from({ length: count }, (_, index) => `case_${index + 1},${index % 8 === 7 ? "\n     " : ""}`);
  return String.raw`int main(int argc, char **argv) {
  static int (*const cases[])(void) = {
      ${names.join(" ").trimEnd()}
  };
  int only = argc > 1 ? atoi(argv[1]) : 0, wrong = 0;
  if (argc > 1 && (only < 1 || only > ${count})) {
    fputs("The cases are numbered from 1 to ${count}.\n", stderr);
    return 2;
  }
  setvbuf(stdout, NULL, _IONBF, 0);
  for (int number = 1; number <= ${count}; number++) {
    if (only != 0 && number != only) continue;
    printf("Case %d: ", number);
    wrong += !cases[number - 1]();
  }
  printf("%d wrong\n", wrong);
  return wrong > 0;
}`;
}

/** A space goes into whatever could end the comment, start another or form a trigraph. */
function comment(lines: readonly string[]): string {
  const safe = lines.map((line) => printable(line).replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, "$& "));
  return `/* ${safe.join("\n * ")} */`;
}
