import type { Span } from "./case.js";

/** One call of `regcomp` and, if that succeeds, one of `regexec`. */
export interface Request {
  readonly pattern: string;
  readonly subject: string;
  readonly cflags: readonly string[];
  readonly eflags: readonly string[];
  readonly nmatch: number;
  readonly locale: string;
  /** Each character stands for one byte, and offsets count bytes. Otherwise they count UTF-16 units. */
  readonly bytes: boolean;
  /** What goes in `pmatch[0]` under `REG_STARTEND`. */
  readonly range?: Span;
}

export type Answer =
  /** `pmatch`, or `null` for `REG_NOMATCH`. Entries that are left out at the end are unset. */
  | { readonly match: readonly Span[] | null; readonly nsub?: number }
  /** The name of the code that `regcomp` returned. */
  | { readonly error: string }
  /** The target has no way to ask this, such as a flag or a locale that it lacks. */
  | { readonly skip: string }
  /** Anything else: an error from `regexec`, an exception, a crash, a time-out. */
  | { readonly failure: string };

/** How a C program is built against a target. */
export interface Build {
  readonly cc: string;
  readonly libs: string;
  /** The library's header, if `cc` does not name one as `REGEX_HEADER`. */
  readonly header?: string;
}

/** An implementation under test. It is asked one thing at a time. */
export interface Target {
  readonly name: string;
  /** The library and its version, such as `glibc 2.36`. */
  readonly version?: string;
  /** Features, flags and rules whose cases are to be skipped, such as `"BRE"` or `"REG_NEWLINE"`. */
  readonly unsupported?: readonly string[];
  /** @internal */
  readonly build?: Build;
  /** With `"bytes"`, every request comes as bytes. With `"string"`, only those of cases that are about raw bytes. */
  readonly text: "string" | "bytes";
  /** Marks this library, which must also give the undefined cases' and the extensions' answers. */
  readonly ours?: boolean;
  ask(request: Request): Answer | Promise<Answer>;
  close?(): void | Promise<void>;
}
