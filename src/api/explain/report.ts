import { describeAnswer } from "./answer.js";
import type { Explanation } from "./explanation.js";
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

/** `comparison` is `"stopped"` if `RegExp` took too long. Warnings with nothing to say are left out. */
export function toSections(explanation: Explanation, comparison: Comparison | "stopped" | undefined): Section[] {
  const { steps, portability, glibc, regExp, execution } = explanation;
  const unportable = portability.map((note): Entry => {
    const details = [
      ["glibc", note.glibc],
      ["musl", note.musl],
      ["BSDs", note.bsd],
    ] as const;
    return { ...entryOf(note), details };
  });
  const sections = [
    { title: "Meaning", isWarning: false, entries: steps.map((step) => ({ ...entryOf(step), depth: step.depth })) },
    { title: "Not portable", isWarning: true, entries: unportable },
    { title: "REG_GLIBC would read", isWarning: true, entries: glibc.map(entryOf) },
    {
      title: "A RegExp of the same text differs",
      isWarning: true,
      entries: [...regExp.map(entryOf), ...findings(comparison)],
    },
    { title: "How it runs", isWarning: false, entries: execution.remarks.map((text) => ({ text })) },
  ];
  return sections.filter(({ entries }) => entries.length > 0);
}

/** The entry's piece of the pattern, indented by its depth, with a mark for a space at either end. */
export function pieceOf({ piece, depth = 0 }: Entry, pattern: string): string | undefined {
  return piece && "  ".repeat(depth) + visible(pattern.slice(piece.start, piece.end)).replace(/^ | $/g, "␣");
}

function entryOf({ start, end, text }: Note): Entry {
  return { piece: { start, end }, text };
}

function findings(comparison: Comparison | "stopped" | undefined): Entry[] {
  if (comparison === undefined) return [];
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
