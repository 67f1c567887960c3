import { type Nfa, Op } from "../../../compile/nfa.js";
import { withRoom } from "../../scratch.js";

/** No path leads to a match. */
export const FAILED = -1;

const enum Field {
  State,
  Position,
  /** The next step that writes a slot, or the accept step. */
  Actions,
  /** The `Close` step of the innermost enclosing bracket, or the accept step. */
  Ends,
}
const FIELDS = 4;

/**
 * The best ways from a point of the search to a match, built from the match backwards so that they share their tails.
 * A path knows where each bracket around its first step ends, which is all that the POSIX rule compares.
 */
export class Paths {
  private steps: Int32Array = new Int32Array(16 * FIELDS);
  size = 0;

  constructor(private readonly nfa: Nfa) {}

  /** The path that is `rest` after passing `state` at `position`. For the accept state `rest` is `FAILED`. */
  prepend(state: number, position: number, rest: number): number {
    const path = this.size;
    this.size += FIELDS;
    this.steps = withRoom(this.steps, this.size);
    const { steps } = this;
    steps[path + Field.State] = state;
    steps[path + Field.Position] = position;
    if (rest === FAILED) return path;
    const restOp = this.opOf(rest);
    steps[path + Field.Actions] = restOp === Op.Open || restOp === Op.Close ? steps[rest + Field.Actions] : rest;
    const innermost = this.innermostEnd(rest);
    steps[path + Field.Ends] = this.nfa.op(state) === Op.Open ? steps[innermost + Field.Ends] : innermost;
    return path;
  }

  /** Where the bracket `depth` levels out from the innermost one ends. */
  endAt(path: number, depth: number): number {
    let end = this.innermostEnd(path);
    for (let level = 0; level < depth; level++) end = this.steps[end + Field.Ends];
    return this.steps[end + Field.Position];
  }

  /** Which of two paths from one fork wins by POSIX's tie-break: see `Rule`. `first` took the fork's first branch. */
  better(first: number, second: number): number {
    if (first === FAILED || second === FAILED) return first === FAILED ? second : first;
    const { steps, nfa } = this;
    let byMinimal = 0;
    let byLength = 0;
    let a = this.innermostEnd(first);
    let b = this.innermostEnd(second);
    for (; a !== b; a = steps[a + Field.Ends], b = steps[b + Field.Ends]) {
      const lead = steps[b + Field.Position] - steps[a + Field.Position];
      const isMatch = this.opOf(a) === Op.Accept;
      if (lead !== 0 && !isMatch && nfa.arg(steps[a + Field.State]) === 1) byMinimal = -lead;
      else if (lead !== 0) byLength = lead;
      if (isMatch) break;
    }
    return (byMinimal || byLength) > 0 ? second : first;
  }

  /** Writes the groups, and the end of the match. */
  replay(path: number, slots: Int32Array): void {
    const { steps, nfa } = this;
    for (let at = path; ; at = steps[at + Field.Actions]) {
      const op = this.opOf(at);
      const arg = nfa.arg(steps[at + Field.State]);
      if (op === Op.Save) slots[arg] = steps[at + Field.Position];
      else if (op === Op.Clear) slots.fill(-1, nfa.slotRanges[arg], nfa.slotRanges[arg + 1]);
      else if (op === Op.Accept) {
        slots[1] = steps[at + Field.Position];
        return;
      }
    }
  }

  private opOf(path: number): Op {
    return this.nfa.op(this.steps[path + Field.State]);
  }

  private innermostEnd(path: number): number {
    const op = this.opOf(path);
    return op === Op.Close || op === Op.Accept ? path : this.steps[path + Field.Ends];
  }
}
