import { listFiles, readText } from "#platform/files";
import { typeName } from "../posix/arguments.js";
import { type error_type, SYNTAX_OPTIONS } from "./constants.js";
import { Flag } from "./flags.js";
import { regex_grep, regex_split, stops } from "./grep.js";
import type { match_flag_type } from "./match-flags.js";
import { match_results } from "./match-results.js";
import { basic_regex } from "./regex.js";
import { regex_replace } from "./replace.js";
import { regex_match, regex_search } from "./search.js";
import type { output_iterator } from "./texts.js";

/** The files whose last part fits a name with `*` and `?`. With `recurse`, also those in every folder below. */
function filesLike(pattern: string, recurse: boolean): string[] {
  if (typeof pattern !== "string") throw new TypeError(`files must be a string, not ${typeName(pattern)}`);
  const wildcards: Record<string, string> = { "*": ".*", "?": "." };
  return listFiles(pattern, recurse, (mask) => {
    const parts = Array.from(mask, (c) => wildcards[c] ?? `\\x{${c.codePointAt(0)?.toString(16)}}`);
    const e = new basic_regex(parts.join(""));
    return (name) => regex_match(name, e);
  });
}

function checkCallback(callback: unknown): void {
  if (typeof callback !== "function") throw new TypeError(`the callback must be a function, not ${typeName(callback)}`);
}

/** An expression in Perl's syntax together with its last match. A callback stops a loop by returning `false`. */
export class RegEx {
  /** The position and length of a group that took no part. */
  static readonly npos: number = -1;

  private readonly e = new basic_regex();
  private what = new match_results();

  /** A bad expression is not thrown: see `error_code`. */
  constructor(expression?: string | RegEx, icase = false) {
    if (typeof expression === "object" && expression !== null && "what" in expression) {
      this.e.assign(expression.e);
      this.what = new match_results(expression.what);
    } else if (expression !== undefined) {
      this.SetExpression(expression, icase);
    }
  }

  /** Gives 0, or an error code. */
  SetExpression(expression: string, icase = false): error_type {
    return this.e.set_expression(expression, icase ? SYNTAX_OPTIONS.icase : SYNTAX_OPTIONS.normal);
  }

  Expression(): string {
    return this.e.str();
  }

  error_code(): error_type {
    return this.e.error_code();
  }

  Match(text: string, flags?: match_flag_type): boolean {
    return regex_match(text, this.what, this.e, flags);
  }

  Search(text: string, flags?: match_flag_type): boolean {
    return regex_search(text, this.what, this.e, flags);
  }

  /** Gives each match to a callback, or pushes its text to an array, and returns how many there were. */
  Grep(out: string[] | ((self: RegEx) => unknown), text: string, flags?: match_flag_type): number {
    if (!Array.isArray(out)) checkCallback(out);
    const visit = (what: match_results): unknown => {
      this.what = what;
      return Array.isArray(out) ? out.push(what.str()) : out(this);
    };
    return regex_grep(visit, text, this.e, flags);
  }

  /** `Grep` over the files that a name with `*` and `?` stands for. */
  GrepFiles(
    callback: (file: string, self: RegEx) => unknown,
    files: string,
    recurse = false,
    flags?: match_flag_type,
  ): number {
    checkCallback(callback);
    let count = 0;
    let isStopped = false;
    for (const file of filesLike(files, recurse)) {
      const visit = (): boolean => {
        isStopped = stops(callback(file, this));
        return !isStopped;
      };
      count += this.Grep(visit, readText(file), flags);
      if (isStopped) break;
    }
    return count;
  }

  /** Gives the callback each of those files that holds a match, and returns how many there were. */
  FindFiles(callback: (file: string) => unknown, files: string, recurse = false, flags?: match_flag_type): number {
    checkCallback(callback);
    let count = 0;
    for (const file of filesLike(files, recurse)) {
      if (!this.Search(readText(file), flags)) continue;
      count++;
      if (stops(callback(file))) break;
    }
    return count;
  }

  /** `regex_replace`. Without `copy`, the text between matches is left out. */
  Merge(text: string, format: string, copy = true, flags: match_flag_type = 0): string {
    return regex_replace(text, this.e, format, copy ? flags : flags | Flag.FormatNoCopy);
  }

  /** `regex_split`: it returns the text that it has not used. */
  Split(out: output_iterator<string>, text: string, flags?: match_flag_type, max_count?: number): string {
    return regex_split(out, text, this.e, flags, max_count);
  }

  Position(group = 0): number {
    return this.Matched(group) ? this.what.position(group) : RegEx.npos;
  }

  Length(group = 0): number {
    return this.Matched(group) ? this.what.length(group) : RegEx.npos;
  }

  Matched(group = 0): boolean {
    return this.what.ready() && this.what.get(group).matched;
  }

  /** The line of the last match, counted from 1. */
  Line(): number {
    return this.Matched() ? this.what.line() : RegEx.npos;
  }

  /** The number of groups, with the whole match. */
  Marks(): number {
    return this.e.mark_count() + 1;
  }

  What(group = 0): string {
    return this.Matched(group) ? this.what.str(group) : "";
  }
}
