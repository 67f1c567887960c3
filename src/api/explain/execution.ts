import { Anchor, anchorsOf } from "../../compile/anchors.js";
import { needsBacktracker } from "../../meta/matcher.js";
import { Holds } from "../../syntax/ast.js";
import type { Reading } from "./reading.js";

/** How a pattern will run. */
export interface Execution {
  /** Whether every search takes time linear in the subject, so that `REG_LINEAR` accepts the pattern. */
  readonly linear: boolean;
  /** The verdict, then the details. */
  readonly remarks: readonly string[];
}

/** From this many positions on, a pattern's counts are worth a remark. */
const LARGE_SIZE = 10_000;

const BUDGET = "It runs under the work budget (re_budget): regexec may return REG_ESPACE, and REG_LINEAR refuses it.";

export function describeExecution({ pattern, source }: Reading): Execution {
  const { root, groupCount } = pattern;
  const linear = !needsBacktracker(pattern);
  const remarks: string[] = [];
  if (linear) {
    remarks.push("Linear time in the subject and bounded memory, on any input.");
    remarks.push(
      `An automaton finds the match${groupCount > 0 ? ", and another its groups if you ask for them" : ""}.`,
    );
  } else if (root.holds & Holds.Backref) {
    remarks.push("Not linear: a back-reference needs a backtracking search.", BUDGET);
  } else {
    remarks.push("Not linear in memory: minimal repetition needs a backtracking search.", BUDGET);
    remarks.push("Asking only whether there is a match needs no budget.");
  }
  const anchors = anchorsOf(root);
  if (anchors & Anchor.Start) remarks.push("It is tried only at the start of the subject.");
  else if (anchors & Anchor.End) remarks.push("It can match only at the end of the subject.");
  remarks.push(describeLength(root.minLength, root.maxLength));
  if (root.size >= LARGE_SIZE && root.size > source.length) {
    remarks.push(`Its counts multiply out to ${root.size} positions, which can make each character slow.`);
  }
  return { linear, remarks };
}

function describeLength(min: number, max: number): string {
  const characters = (count: number): string => `${count} ${count === 1 ? "character" : "characters"}`;
  if (max === 0) return "Every match is empty.";
  if (min === max) return `A match is ${characters(min)} long.`;
  if (max !== Infinity) return `A match is ${min} to ${characters(max)} long.`;
  if (min > 0) return `A match is at least ${characters(min)} long.`;
  return "A match may be empty, or of any length.";
}
