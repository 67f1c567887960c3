import { Anchor, anchorsOf } from "../../compile/anchors.js";
import { describeStrategies, type Strategies } from "../../meta/describe.js";
import { Holds } from "../../syntax/ast.js";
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
  if (linear) {
    remarks.push("Linear time in the subject and bounded memory, on any input.");
  } else if (root.holds & (Holds.Backref | Holds.Extension)) {
    const causes = reading.syntax === "posix" ? "a back-reference" : irregularConstructs(reading);
    remarks.push(`Not linear: it needs a backtracking search for ${causes}.`, BUDGET);
  } else {
    const cause = reading.syntax === "posix" ? "minimal repetition" : "repeating what can be empty";
    remarks.push(`Not linear in memory: ${cause} needs a backtracking search.`, BUDGET);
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
  const names = new Set(piecesOf(reading).flatMap((piece) => irregularName(piece, textOf(reading, piece)) ?? []));
  if (names.size === 0) return "a $ that more of the pattern can follow";
  return names.size === 1 ? [...names][0] : `one or more of these: ${[...names].join(", ")}`;
}

function irregularName(piece: Piece, text: string): string | undefined {
  switch (piece.kind) {
    case "open":
      return ["look", "atomic", "conditional", "script-run"].includes(piece.opening.kind)
        ? `the ${nameOf(piece.opening)}`
        : undefined;
    case "backref":
      return "the back-reference";
    case "call":
      return "the call";
    case "repeat":
      return piece.possessive ? "the possessive repetition" : undefined;
    case "verb":
      return text;
    case "escape":
      return /^\\[GKRXZ]$/.test(text) ? text : undefined;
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
