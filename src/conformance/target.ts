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

/** An implementation under test. It is asked one thing at a time. */
export interface Target {
  readonly name: string;
  /** With `"bytes"`, every request comes as bytes. With `"string"`, only those of cases that are about raw bytes. */
  readonly text: "string" | "bytes";
  /** Marks this library, which must also give the undefined cases' and the extensions' answers. */
  readonly ours?: boolean;
  ask(request: Request): Answer | Promise<Answer>;
  close?(): void | Promise<void>;
}
