// Random cases, kept as trees so that they shrink without leaving the syntax that POSIX defines.

import type { Question } from "../ask.js";
import { ANY_MATCH } from "../case.js";

export type Atom =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "anchor"; readonly text: "^" | "$" }
  | { readonly kind: "group"; readonly body: Choice }
  /** Counts back among the groups that have closed, so it stays valid when others are removed. */
  | { readonly kind: "reference"; readonly back: number };

export interface Piece {
  readonly atom: Atom;
  /** In an ERE's spelling, or empty. */
  readonly repeat: string;
}

/** One or more alternatives, none empty. A BRE has one. */
export type Choice = readonly (readonly Piece[])[];

export interface Sample {
  readonly extended: boolean;
  readonly pattern: Choice;
  readonly subject: string;
  readonly cflags: readonly string[];
  readonly eflags: readonly string[];
}

export function questionOf({ extended, pattern, subject, cflags, eflags }: Sample): Question {
  return {
    pattern: spell(pattern, extended),
    subject,
    cflags: extended ? ["REG_EXTENDED", ...cflags] : cflags,
    eflags,
    locale: "C",
    bytes: false,
    expected: ANY_MATCH,
  };
}

function spell(pattern: Choice, extended: boolean): string {
  const closed: number[] = [];
  let opened = 0;

  function spellAtom(atom: Atom): string {
    if (atom.kind === "reference") return closed.length > 0 ? `\\${closed.at(-1 - (atom.back % closed.length))}` : "a";
    if (atom.kind !== "group") return atom.text;
    const number = ++opened;
    const body = spellChoice(atom.body);
    if (number <= 9) closed.push(number);
    return extended ? `(${body})` : `\\(${body}\\)`;
  }

  function spellRepeat(repeat: string): string {
    return extended ? repeat : repeat.replace("+", "{1,}").replace("?", "{0,1}").replace(/[{}]/g, "\\$&");
  }

  function spellChoice(choice: Choice): string {
    const spellPiece = ({ atom, repeat }: Piece): string =>
      spellAtom(atom) + (atom.kind === "anchor" ? "" : spellRepeat(repeat));
    return choice.map((pieces) => pieces.map(spellPiece).join("")).join("|");
  }

  return spellChoice(pattern);
}
