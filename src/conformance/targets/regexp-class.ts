// Answers requests with the built-in RegExp or a class like it, as a C program would that had its patterns pasted in.

import { isBasic, type Span, UNSET } from "../case.js";
import { ERROR_CODES } from "../flags.js";
import type { Answer, Request } from "../target.js";

type RegExpClass = new (source: string, flags: string) => Pick<RegExp, "exec" | "lastIndex">;

const SYNTAXES = ["REG_EXTENDED", "REG_PERL", "REG_PCRE"];
const TRANSLATABLE = [...SYNTAXES, "REG_ICASE", "REG_NEWLINE", "REG_NOSUB", "REG_PEND", "REG_STARTEND"];

/** The export of that name, or else the default export, or else the only class that has an `exec` method. */
export function findRegExpClass(module: Record<string, unknown>, name?: string): RegExpClass | undefined {
  // A CommonJS module's exports are the properties of its default export.
  const exports: Record<string, unknown> = { default: module.default, ...(module.default as object), ...module };
  if (name !== undefined) {
    if (typeof exports[name] !== "function") throw new Error(`it exports no class named ${name}`);
    return exports[name] as RegExpClass;
  }
  if (typeof exports.default === "function") return exports.default as RegExpClass;
  const classes = Object.entries({ ...exports, ...(module.default as object) }).filter(
    ([, value]) => typeof value === "function" && typeof value.prototype?.exec === "function",
  );
  if (new Set(classes.map(([, value]) => value)).size > 1) {
    throw new Error(
      `it exports several classes: add one of ${classes.map(([key]) => `#${key}`).join(", ")} to its path`,
    );
  }
  return classes[0]?.[1] as RegExpClass | undefined;
}

export class RegExpAdapter {
  /** What the class lacks a flag for. */
  readonly unsupported: readonly string[];
  private readonly accepted: string;

  constructor(private readonly Class: RegExpClass) {
    const tryFlags = (flags: string): RegExpExecArray | null | Error => {
      try {
        return new Class("a", flags).exec("ba");
      } catch (error) {
        return error instanceof Error ? error : new Error(String(error));
      }
    };
    const works = (flags: string): boolean => (tryFlags(flags) as RegExpExecArray | null)?.index === 1;
    // Some wrappers of RE2 insist on `u`.
    const always = ["", "u"].find(works);
    if (always === undefined) {
      const outcome = tryFlags("");
      const what = outcome instanceof Error ? `threw ${outcome}` : "did not give a match with index 1";
      throw new Error(`${Class.name} is not like RegExp: new ${Class.name}("a", "").exec("ba") ${what}`);
    }
    this.accepted = always + [..."dgims"].filter((flag) => works(always + flag)).join("");
    const hasOffsets = this.accepted.includes("d") && (tryFlags(`${always}d`) as RegExpExecArray).indices;
    const needs = { REG_STARTEND: "g", REG_ICASE: "i", REG_NEWLINE: "m" };
    this.unsupported = [
      ...Object.entries(needs).flatMap(([feature, flag]) => (this.accepted.includes(flag) ? [] : [feature])),
      ...(hasOffsets ? [] : ["submatches"]),
    ];
  }

  answer(request: Request): Answer {
    const { pattern, subject, cflags, eflags, nmatch, range } = request;
    const lacking = [...cflags, ...eflags].find((name) => !TRANSLATABLE.includes(name));
    if (lacking) return { skip: `no ${lacking}` };

    const wanted = `udg${cflags.includes("REG_ICASE") ? "i" : ""}${cflags.includes("REG_NEWLINE") ? "m" : "s"}`;
    const flags = [...this.accepted].filter((flag) => wanted.includes(flag)).join("");
    let expression: InstanceType<RegExpClass>;
    try {
      expression = new this.Class(isBasic(request) ? swapBackslashes(pattern) : pattern, flags);
    } catch (error) {
      return { error: ERROR_CODES.find((name) => name === (error as { code?: unknown })?.code) ?? "REG_BADPAT" };
    }
    if (range) expression.lastIndex = range[0];
    const found = expression.exec(subject.slice(0, range?.[1]));
    if (!found) return { match: null };
    const spans: readonly (Span | undefined)[] = found.indices ?? [[found.index, found.index + found[0].length]];
    const reported = cflags.includes("REG_NOSUB") ? 0 : nmatch;
    const match = Array.from(spans, (span) => span ?? UNSET).slice(0, reported);
    return found.indices ? { match, nsub: spans.length - 1 } : { match };
  }
}

/** The one change that even a naive port makes to a BRE: `\(` becomes `(`, and `(` becomes `\(`. */
function swapBackslashes(pattern: string): string {
  return pattern.replace(/\[\^?\]?[^\]]*\]|\\([(){}|+?])|\\.|([(){}|+?])/gs, (whole, operator, literal) =>
    literal ? `\\${literal}` : (operator ?? whole),
  );
}
