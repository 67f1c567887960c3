import type { Locale } from "../../charset/locale.js";
import type { Node, Pattern } from "../../syntax/ast.js";
import type { Part, Unportable } from "../../syntax/posix/observer.js";
import { parseWithFlags } from "../posix/parse.js";

/** A stretch of the pattern. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A remark on a stretch of the pattern. */
export interface Note extends Span {
  readonly text: string;
}

/** A pattern, with all that the parser saw in it. */
export interface Reading {
  readonly source: string;
  readonly cflags: number;
  readonly locale: Locale;
  readonly pattern: Pattern;
  readonly parts: readonly Part[];
  /** What each part that consumes text became. */
  readonly atoms: ReadonlyMap<Part, Node>;
  readonly unportable: readonly (Span & { readonly construct: Unportable })[];
}

/** Throws a `PatternError` for a bad pattern. */
export function read(source: string, cflags: number, locale: Locale): Reading {
  const parts: Part[] = [];
  const atoms = new Map<Part, Node>();
  const unportable: Reading["unportable"][number][] = [];
  const pattern = parseWithFlags(source, cflags, locale, {
    part: (part) => parts.push(part),
    atom: (node) => atoms.set(parts[parts.length - 1], node),
    unportable: (construct, start, end) => unportable.push({ construct, start, end }),
  });
  return { source, cflags, locale, pattern, parts, atoms, unportable };
}
