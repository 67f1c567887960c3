import { describeAnswer } from "./answer.js";
import type { Execution } from "./execution.js";
import type { Explanation } from "./explanation.js";
import type { NotPosix } from "./perl/not-posix.js";
import { quote, visible } from "./quote.js";
import type { Note } from "./reading.js";
import type { Comparison } from "./regexp-examples.js";

/** A remark, with the piece of the pattern that it is about, if any. */
export interface Entry {
  readonly piece?: Pick<Note, "start" | "end">;
  readonly depth?: number;
  readonly text: string;
  readonly details?: readonly (readonly [label: string, text: string])[];
}

/** An explanation as the command and the playground show it. */
export interface Section {
  readonly title: string;
  readonly isWarning: boolean;
  readonly entries: readonly Entry[];
}

/** The search for subjects on which `RegExp` differs: its result, or why there is none. */
export type ComparisonState = Comparison | "running" | "stopped";

/** Warnings with nothing to say are left out. */
export function toSections(explanation: Explanation, comparison: ComparisonState): Section[] {
  const { steps, notPosix, portability, glibc, regExp, execution } = explanation;
  const unportable = portability.map((note): Entry => {
    const details = [
      ["glibc", note.glibc],
      ["musl", note.musl],
      ["BSDs", note.bsd],
    ] as const;
    return { ...entryOf(note), details };
  });
  const mayAgree = typeof comparison === "string" && regExp.length === 0;
  const sections = [
    { title: "Meaning", isWarning: false, entries: steps.map((step) => ({ ...entryOf(step), depth: step.depth })) },
    ...(notPosix ? [posixSection(notPosix)] : []),
    { title: "Not portable", isWarning: true, entries: unportable },
    { title: "REG_GLIBC would read", isWarning: true, entries: glibc.map(entryOf) },
    {
      title: `A RegExp of the same text ${mayAgree ? "may differ" : "differs"}`,
      isWarning: !mayAgree || comparison === "stopped",
      entries: [...regExp.map(entryOf), ...findings(comparison)],
    },
    {
      title: "How it runs",
      isWarning: false,
      entries: [...execution.remarks.map((text) => ({ text })), enginesEntry(execution)],
    },
  ];
  return sections.filter(({ entries }) => entries.length > 0);
}

/** The entry's piece of the pattern, indented by its depth, with a mark for a space at either end. */
export function pieceOf({ piece, depth = 0 }: Entry, pattern: string): string | undefined {
  return piece && "  ".repeat(depth) + visible(pattern.slice(piece.start, piece.end)).replace(/^ | $/g, "␣");
}

function posixSection({ notes, example }: NotPosix): Section {
  const entries = notes.map(entryOf);
  if (notes.length === 0) entries.push({ text: "Nothing in its syntax: it is also a portable ERE." });
  if (example !== undefined) {
    const { subject, perl, posix, reason } = example;
    entries.push({
      text: `As an ERE it answers differently on ${quote(subject)}: ${reason}.`,
      details: [
        ["Perl", describeAnswer(perl, subject)],
        ["ERE", describeAnswer(posix, subject)],
      ],
    });
  }
  return { title: "Not POSIX", isWarning: notes.length > 0 || example !== undefined, entries };
}

/** Words for the names that `REGCOMP_DEBUG=strategy` prints. */
const ENGINES: Readonly<Record<string, string>> = {
  backtracker: "a backtracker",
  "bounded-backtracker": "a bounded backtracker",
  "lazy-dfa": "a lazy DFA",
  "prefiltered-dfa": "a lazy DFA behind a literal search",
  "reverse-dfa": "a lazy DFA run from the end",
  "one-pass": "a one-pass DFA",
  "two-pass": "two passes over the match",
  "relaxed-two-pass": "two passes over the match",
  prefilter: "a literal search for places to try",
  "ascii-dfa": "a DFA for ASCII",
  tdfa: "a tagged DFA",
};

function enginesEntry({ engines }: Execution): Entry {
  const words = ({ cold, hot }: Execution["engines"]["span"]): string =>
    (ENGINES[cold] ?? cold) + (hot === cold ? "" : `; after much use, ${ENGINES[hot] ?? hot}`);
  const details: [string, string][] = [
    ["yes or no", words(engines.yesOrNo)],
    ["the match", words(engines.span)],
  ];
  if (engines.groups) details.push(["its groups", words(engines.groups)]);
  if (details.every(([, text]) => text === details[0][1])) return { text: `Engine: ${details[0][1]}.` };
  return { text: "Engines, by what you ask for:", details };
}

function entryOf({ start, end, text }: Note): Entry {
  return { piece: { start, end }, text };
}

function findings(comparison: ComparisonState): Entry[] {
  if (comparison === "running") return [{ text: "Looking for a text on which it differs…" }];
  if (comparison === "stopped")
    return [{ text: "The comparison was stopped: it took too long, most likely because RegExp backtracks." }];
  if (comparison.refusal !== undefined) return [{ text: `RegExp refuses it: ${comparison.refusal}.` }];
  return comparison.examples.map(({ subject, ours, regExp, reason }) => ({
    text: `On ${quote(subject)}: ${reason}.`,
    details: [
      ["regcomp", describeAnswer(ours, subject)],
      ["RegExp", describeAnswer(regExp, subject)],
    ],
  }));
}
