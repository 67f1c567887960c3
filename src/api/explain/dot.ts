import { ASCII_END, type CharSet } from "../../charset/char-set.js";
import { type Nfa, Op } from "../../compile/nfa.js";
import { buildNfa } from "../../compile/nfa-builder.js";
import type { Assertion } from "../../syntax/assertion.js";
import { Holds } from "../../syntax/ast.js";
import { Mode } from "../../syntax/perl/dialect.js";
import { anchorNode } from "../../syntax/posix/anchors.js";
import { REG_NEWLINE } from "../posix/constants.js";
import { visible } from "./quote.js";
import { type PerlReading, type PosixReading, type Reading, read, textOf } from "./reading.js";

/** Graphviz cannot lay out more in useful time. */
const MAX_DRAWN_SIZE = 5000;

/** The pattern's nondeterministic automaton in Graphviz's language. Throws a `RangeError` if it cannot be drawn. */
export function toDot(reading: Reading): string {
  const { root } = reading.pattern;
  if (root.holds & Holds.Extension) {
    throw new RangeError("look-around and Perl's other extensions have no automaton, so there is none to draw");
  }
  if (root.size > MAX_DRAWN_SIZE) {
    throw new RangeError(`the automaton has over ${MAX_DRAWN_SIZE} states, too many to draw`);
  }
  const nfa = buildNfa(root, 0);
  const labelOf = labeller(nfa, reading);
  const lines = ["digraph automaton {", "  rankdir=LR;", `  label=${dotString(reading.source)};`];
  lines.push("  node [shape=circle];", "  start [shape=point];", "  start -> 0;");

  // States are numbered as they are reached, so the drawing reads from left to right.
  const numbers = new Map([[skipSilent(nfa, 0), 0]]);
  for (const [state, number] of numbers) {
    const op = nfa.op(state);
    if (op === Op.Accept) {
      lines.push(`  ${number} [shape=doublecircle];`);
      continue;
    }
    const style = op === Op.Literal || op === Op.Set || op === Op.Backref ? "" : ", style=dashed";
    for (const successor of op === Op.Fork ? [nfa.next(state), nfa.arg(state)] : [nfa.next(state)]) {
      const target = skipSilent(nfa, successor);
      if (!numbers.has(target)) numbers.set(target, numbers.size);
      lines.push(`  ${number} -> ${numbers.get(target)} [label=${dotString(labelOf(state))}${style}];`);
    }
  }
  return `${lines.join("\n")}\n}\n`;
}

const DRAWN: ReadonlySet<Op> = new Set([Op.Literal, Op.Set, Op.Accept, Op.Assert, Op.Save, Op.Backref, Op.Fork]);

/** Skips the states that are only the engine's bookkeeping. */
function skipSilent(nfa: Nfa, from: number): number {
  let state = from;
  while (!DRAWN.has(nfa.op(state))) state = nfa.next(state);
  return state;
}

/** The text that made each set and assertion. */
type Spellings = Map<CharSet | Assertion, string>;

function posixSpellings({ source, cflags, parts, atoms }: PosixReading): Spellings {
  const spellings: Spellings = new Map();
  for (const part of parts) {
    const node = part.kind === "anchor" ? anchorNode(part.anchor, (cflags & REG_NEWLINE) !== 0) : atoms.get(part);
    // A list with elements of several characters ends in the set of the others.
    const leaf = node?.kind === "alternation" ? node.children.at(-1) : node;
    if (leaf?.kind === "chars" || leaf?.kind === "assert")
      spellings.set(leaf.value, source.slice(part.start, part.end));
  }
  return spellings;
}

/** Perl's parser reports no nodes. Equal assertions are one object, so each anchor is found by compiling it alone. */
function perlSpellings(reading: PerlReading): Spellings {
  const spellings: Spellings = new Map();
  for (const part of reading.parts.filter(({ kind }) => kind === "escape")) {
    const text = textOf(reading, part);
    const cflags = (reading.cflags & ~REG_NEWLINE) | (part.mode & Mode.Multiline ? REG_NEWLINE : 0);
    const { root } = read(text, cflags, reading.locale).pattern;
    if (root.kind === "assert") spellings.set(root.value, text);
  }
  return spellings;
}

/** A set as a list of its ASCII members, or of those that it lacks, with "…" for the others. */
function listing(set: CharSet): string {
  const ascii = Array.from({ length: ASCII_END }, (_, c) => c);
  const isNegated = ascii.filter((c) => set.has(c)).length > ASCII_END / 2;
  const shown = isNegated ? set.complement() : set;
  const has = (c: number): boolean => c >= 0 && c < ASCII_END && shown.has(c);
  const members = ascii.filter(has).map((c) => {
    if (has(c - 1) && has(c + 1)) return has(c - 2) ? "" : "-";
    return String.fromCharCode(c);
  });
  const { ranges } = shown;
  const others = ranges === undefined || ranges[ranges.length - 1] >= ASCII_END ? "…" : "";
  return isNegated && members.length === 0 && !others ? "any" : `[${isNegated ? "^" : ""}${members.join("")}${others}]`;
}

function labeller(nfa: Nfa, reading: Reading): (state: number) => string {
  const spellings = reading.syntax === "posix" ? posixSpellings(reading) : perlSpellings(reading);
  return (state) => {
    const arg = nfa.arg(state);
    switch (nfa.op(state)) {
      case Op.Literal:
        return arg === 0x20 ? "␣" : String.fromCodePoint(arg);
      case Op.Set:
        return spellings.get(nfa.sets[arg]) ?? listing(nfa.sets[arg]);
      case Op.Assert:
        return spellings.get(nfa.assertions[arg]) ?? "anchor";
      case Op.Save:
        return `${arg & 1 ? "close" : "open"} ${arg >> 1}`;
      case Op.Backref:
        return `\\${nfa.references[arg].group}`;
      default:
        return "ε";
    }
  };
}

function dotString(text: string): string {
  return `"${visible(text).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;")}"`;
}
