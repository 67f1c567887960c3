import type { Locale } from "../../charset/locale.js";
import type { Matcher } from "../../meta/matcher.js";
import { withoutFinalNewline } from "../../meta/perl-final-newline.js";
import type { Node, Pattern } from "../../syntax/ast.js";
import type { Part as PerlPart } from "../../syntax/perl/observer.js";
import type { Part, Unportable } from "../../syntax/posix/observer.js";
import { compile } from "../posix/compile.js";
import { REG_NOSPEC, REG_PCRE, REG_PERLEX } from "../posix/constants.js";
import { parseWithFlags } from "../posix/parse.js";
import { readPerl } from "../posix/perl.js";

/** A stretch of the pattern. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A remark on a stretch of the pattern. */
export interface Note extends Span {
  readonly text: string;
}

interface Compiled {
  readonly source: string;
  readonly cflags: number;
  readonly locale: Locale;
  readonly pattern: Pattern;
  readonly matcher: Matcher;
}

/** A BRE, an ERE or plain text, with all that the parser saw in it. */
export interface PosixReading extends Compiled {
  readonly syntax: "posix";
  readonly parts: readonly Part[];
  /** What each part that consumes text became. */
  readonly atoms: ReadonlyMap<Part, Node>;
  readonly unportable: readonly (Span & { readonly construct: Unportable })[];
}

/** A pattern in one of Perl's dialects: `REG_PERL`, which is Boost's, or `REG_PCRE`. */
export interface PerlReading extends Compiled {
  readonly syntax: "boost" | "pcre";
  readonly parts: readonly PerlPart[];
}

export type Reading = PosixReading | PerlReading;

/** Throws a `PatternError` for a bad pattern. */
export function read(source: string, cflags: number, locale: Locale): Reading {
  const matcher = compile(source, cflags, locale);
  const compiled = { source, cflags, locale, matcher, pattern: matcher.pattern };
  return (cflags & (REG_PERLEX | REG_NOSPEC)) === REG_PERLEX ? observePerl(compiled) : observePosix(compiled);
}

function observePosix(compiled: Compiled): PosixReading {
  const parts: Part[] = [];
  const atoms = new Map<Part, Node>();
  const unportable: PosixReading["unportable"][number][] = [];
  // The atoms belong to this parse's tree, not to the matcher's.
  const pattern = parseWithFlags(compiled.source, compiled.cflags, compiled.locale, {
    part: (part) => parts.push(part),
    atom: (node) => atoms.set(parts[parts.length - 1], node),
    unportable: (construct, start, end) => unportable.push({ construct, start, end }),
  });
  return { ...compiled, syntax: "posix", pattern, parts, atoms, unportable };
}

function observePerl(compiled: Compiled): PerlReading {
  const { source, cflags, locale } = compiled;
  const parts: PerlPart[] = [];
  readPerl(source, cflags, locale, { part: (part) => parts.push(part) });
  // PCRE2's `$` is a look-ahead in the tree. Where automata run it all the same, their pattern is the one to describe.
  const pattern = compiled.matcher.isLinear ? withoutFinalNewline(compiled.pattern) : compiled.pattern;
  return { ...compiled, pattern, syntax: (cflags & REG_PCRE) === REG_PCRE ? "pcre" : "boost", parts };
}

export function textOf({ source }: Pick<Reading, "source">, { start, end }: Span): string {
  return source.slice(start, end);
}

/** A note on each part of which `remarkOn` has something to say. */
export function notesOn<P extends Span>(
  parts: readonly P[],
  remarkOn: (part: P, index: number) => string | undefined,
): Note[] {
  return parts.flatMap((part, index) => {
    const text = remarkOn(part, index);
    return text === undefined ? [] : [{ start: part.start, end: part.end, text }];
  });
}
