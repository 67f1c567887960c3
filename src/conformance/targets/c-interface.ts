// Answers requests with a module's regcomp, regexec, regerror and regfree.

import * as constants from "../../api/posix/constants.js";
import type { Span } from "../case.js";
import { ERROR_CODES, STANDARD_FLAGS } from "../flags.js";
import type { Answer, Request } from "../target.js";

type Text = string | Uint8Array;
type Compiled = { re_nsub?: number; re_endp?: number };
type Match = { rm_so: number; rm_eo: number };

interface CInterface {
  regex_t?: new () => Compiled;
  setlocale?(category: number, name: string): unknown;
  regcomp(re: Compiled, pattern: Text, cflags: number): number | Promise<number>;
  regexec(re: Compiled, subject: Text, nmatch: number, pmatch: Match[], eflags: number): number | Promise<number>;
  regerror(code: number, re: Compiled): unknown;
  regfree(re: Compiled): unknown;
  readonly [name: string]: unknown;
}

const FUNCTIONS = ["regcomp", "regexec", "regerror", "regfree"];

/** A module that exports no constants is taken to use glibc's values for the standard flags and codes. */
const GLIBC_VALUES: Readonly<Record<string, unknown>> = constants;
const GLIBC_LC_ALL = 6;

/** Shows an entry of `pmatch` that `regexec` should have set and did not. */
const UNTOUCHED = -2;

export function missingFunctions(exports: unknown): string[] {
  return FUNCTIONS.filter((name) => typeof (exports as Record<string, unknown> | undefined)?.[name] !== "function");
}

/** Node cannot always see the names that a CommonJS module exports, but its default export has them all. */
export function findCInterface(module: Record<string, unknown>): CInterface {
  const [best] = [module.default, module].sort((a, b) => missingFunctions(a).length - missingFunctions(b).length);
  return best as CInterface;
}

export async function answerWith(library: CInterface, request: Request): Promise<Answer> {
  const flagValue = (name: string): unknown =>
    library[name] ?? (STANDARD_FLAGS.includes(name) ? GLIBC_VALUES[name] : undefined);
  const bits = (names: readonly string[]): number => names.reduce((all, name) => all | Number(flagValue(name)), 0);
  const lacking = [...request.cflags, ...request.eflags].find((name) => flagValue(name) === undefined);
  if (lacking) return { skip: `no ${lacking}` };
  if (!enterLocale(library, request.locale)) return { skip: `no locale ${request.locale}` };

  const textOf = (text: string): Text => (request.bytes ? Uint8Array.from(text, (byte) => byte.charCodeAt(0)) : text);
  const re = library.regex_t ? new library.regex_t() : {};
  if (request.cflags.includes("REG_PEND")) re.re_endp = request.pattern.length;
  const compiled = await library.regcomp(re, textOf(request.pattern), bits(request.cflags));
  if (typeof compiled !== "number") return { failure: `regcomp returned ${compiled}, which is not a code` };
  if (compiled !== 0) return { error: nameOfCode(library, compiled) };

  const { nmatch, range } = request;
  const pmatch = Array.from({ length: Math.max(nmatch, 1) }, () => ({ rm_so: UNTOUCHED, rm_eo: UNTOUCHED }));
  if (range) [pmatch[0].rm_so, pmatch[0].rm_eo] = range;
  const nsub = re.re_nsub;
  const code = await library.regexec(re, textOf(request.subject), nmatch, pmatch, bits(request.eflags));
  const name = code === 0 ? undefined : nameOfCode(library, code);
  const trouble = name && name !== "REG_NOMATCH" && `regexec returned ${name}: ${await library.regerror(code, re)}`;
  await library.regfree(re);
  if (trouble) return { failure: trouble };
  if (name) return { match: null, nsub };
  const reported = request.cflags.includes("REG_NOSUB") ? 0 : nmatch;
  return { match: pmatch.slice(0, reported).map(({ rm_so, rm_eo }): Span => [rm_so, rm_eo]), nsub };
}

function enterLocale(library: CInterface, locale: string): boolean {
  if (!library.setlocale) return locale === "C" || locale === "C.UTF-8";
  return Boolean(library.setlocale(Number(library.LC_ALL ?? GLIBC_LC_ALL), locale));
}

function nameOfCode(library: CInterface, code: number): string {
  const names = ["REG_NOMATCH", ...ERROR_CODES];
  const own = names.find((name) => library[name] === code);
  return own ?? names.find((name) => library[name] === undefined && GLIBC_VALUES[name] === code) ?? `code ${code}`;
}
