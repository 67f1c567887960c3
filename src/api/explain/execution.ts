import { Anchor, anchorsOf } from "../../compile/anchors.js";
import { describeStrategies, type Strategies } from "../../meta/describe.js";
import { Holds } from "../../syntax/ast.js";
import type { Opening } from "../../syntax/perl/openings.js";
import { nameOf, type Piece, piecesOf } from "./perl/pieces.js";
import { type PerlReading, type Reading, textOf } from "./reading.js";

/** How a pattern will run. */
export interface Execution {
  /** Whether every search takes time linear in the subject, so that `REG_LINEAR` accepts the pattern. */
  readonly linear: boolean;
  /** The verdict, then the details. */
  readonly remarks: readonly string[];
  /** The engines that are tried first, for each question. `groups` is missing if the pattern has none. */
  readonly engines: Omit<Strategies, "groups"> & Partial<Strategies>;
}

/** From this many positions on, a pattern's counts are worth a remark. */
const LARGE_SIZE = 10_000;

const BUDGET = "It runs under the work budget (re_budget): regexec may return REG_ESPACE, and REG_LINEAR refuses it.";

export function describeExecution(reading: Reading): Execution {
  const { pattern, source, matcher } = reading;
  const { root } = pattern;
  const linear = matcher.isLinear;
  const remarks: string[] = [];
  if (linear && matcher.backtracks) {
    const where = root.holds & Holds.Extension ? "Look-around" : "On a subject that ends in a newline, the $ or \\Z";
    remarks.push("Linear time in the subject, on any input.");
    remarks.push(
      `${where} is tried by backtracking. If that is slow, linear passes take over, with memory that grows with the subject.`,
    );
  } else if (linear) {
    remarks.push("Linear time in the subject and bounded memory, on any input.");
  } else if (root.holds & (Holds.Backref | Holds.Extension)) {
    const causes = reading.syntax === "posix" ? "a back-reference" : irregularConstructs(reading);
    remarks.push(`Not linear: it needs a backtracking search for ${causes}.`, BUDGET);
  } else {
    remarks.push("Not linear in memory: repeating what can be empty needs a backtracking search.", BUDGET);
    remarks.push("Asking only whether there is a match needs no budget.");
  }
  // The tree's measures allow for neither \K nor recursion.
  if (!(root.holds & Holds.Extension)) {
    const anchors = anchorsOf(root);
    if (anchors & Anchor.Start) remarks.push("It is tried only at the start of the subject.");
    else if (anchors & Anchor.End) {
      const orNewline = matcher.pattern.root.holds & Holds.Extension ? ", or before a newline that ends it" : "";
      remarks.push(`It can match only at the end of the subject${orNewline}.`);
    }
    remarks.push(describeLength(root.minLength, root.maxLength));
  }
  if (root.size >= LARGE_SIZE && root.size > source.length) {
    remarks.push(`Its counts multiply out to ${root.size} positions, which can make each character slow.`);
  }
  const { groups, ...engines } = describeStrategies(pattern);
  return { linear, remarks, engines: pattern.groupCount > 0 ? { ...engines, groups } : engines };
}

/** The kinds of construct in the pattern that automata cannot always run. */
function irregularConstructs(reading: PerlReading): string {
  const names = new Set<string>();
  const open: Opening[] = [];
  for (const piece of piecesOf(reading)) {
    const name = irregularName(piece, textOf(reading, piece), open);
    if (name !== undefined) names.add(name);
    if (piece.kind === "open") open.push(piece.opening);
    else if (piece.kind === "close") open.pop();
  }
  if (reading.pattern.root.holds & Holds.EmptyLoop) names.add("repeating what can be empty");
  if (names.size === 0) return "its look-around";
  return names.size === 1 ? [...names][0] : `one or more of these: ${[...names].join(", ")}`;
}

/** `open` holds the groups around the piece. */
function irregularName(piece: Piece, text: string, open: readonly Opening[]): string | undefined {
  switch (piece.kind) {
    case "open": {
      const { opening } = piece;
      if (opening.kind === "marked") {
        return open.some((outer) => outer.kind === "look" && !outer.negative)
          ? "the group inside a look-around"
          : undefined;
      }
      if (opening.kind === "look") return opening.isNonAtomic && `the non-atomic ${nameOf(opening)}`;
      if (opening.kind === "conditional" && opening.test.asks === "look") return undefined;
      return opening.kind === "plain" || opening.kind === "branch-reset" ? undefined : `the ${nameOf(opening)}`;
    }
    case "backref":
      return "the back-reference";
    case "call":
      return "the call";
    case "repeat":
      return piece.possessive ? "the possessive repetition" : undefined;
    case "verb":
      return /^\(\*(ACCEPT|COMMIT|F|MARK|NOTEMPTY|PRUNE|SKIP|THEN|:)/.test(text) ? text : undefined;
    case "escape":
      return /^\\[GKX]$/.test(text) ? text : undefined;
    default:
      return undefined;
  }
}

function describeLength(min: number, max: number): string {
  const characters = (count: number): string => `${count} ${count === 1 ? "character" : "characters"}`;
  if (max === 0) return "Every match is empty.";
  if (min === max) return `A match is ${characters(min)} long.`;
  if (max !== Infinity) return `A match is ${min} to ${characters(max)} long.`;
  if (min > 0) return `A match is at least ${characters(min)} long.`;
  return "A match may be empty, or of any length.";
}
