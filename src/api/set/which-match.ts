import { Stop } from "../../engine/lazy-dfa/scan.js";
import { IntStack } from "../../engine/scratch.js";
import { Input } from "../../input/input.js";
import { isIrregular } from "../../meta/matcher.js";
import { screenOf, trimmed } from "../../meta/set/required-parts.js";
import { type Accepted, type Listener, SetDfa } from "../../meta/set-dfa.js";
import { EMPTY } from "../../syntax/ast.js";
import type { Subject } from "../posix/arguments.js";
import { isMatch } from "../posix/outcome.js";
import { FEW_MEMBERS, type Member, tagged, unionOf } from "./member.js";

const MAX_GAPS = 64;
/** A shorter screen lets so much through that it is the last resort. */
const SELECTIVE_LENGTH = 4;

/** Finds, in one pass, all the members that match somewhere in a subject. */
export class WhichMatch implements Listener {
  private readonly input: Input;
  private dfa: SetDfa;
  /** By member: whether the DFA only says that it may match. */
  private readonly doubtful: boolean[];
  private readonly found = new IntStack();
  /** Tells this call's marks from older ones. */
  private call = 0;
  private readonly marks: Float64Array;

  /** Takes at least one member. */
  constructor(
    private readonly members: readonly Member[],
    private readonly cacheSize: number,
  ) {
    this.input = new Input(members[0].pattern.encoding);
    this.doubtful = members.map(({ pattern }) => isIrregular(pattern));
    this.marks = new Float64Array(members.length);
    this.dfa = this.build(false);
  }

  in(subject: Subject, budget: number | undefined): number[] {
    const { input, found, members, doubtful } = this;
    input.set(subject, 0, subject.length, 0);
    for (;;) {
      found.length = 0;
      this.call++;
      if (this.dfa.run(input, 0, 0, input.end, this) !== Stop.Thrashing) break;
      this.dfa = this.build(true);
    }
    input.release();
    found.sortFrom(0);
    const indexes: number[] = [];
    for (let i = 0; i < found.length; i++) {
      const index = found.items[i];
      if (!doubtful[index] || isMatch(members[index].matcher.exec(subject, 0, subject.length, 0, 0, budget))) {
        indexes.push(index);
      }
    }
    return indexes;
  }

  accept(accepted: Accepted): boolean {
    const { call, marks, found } = this;
    if (accepted.mark === call) return true;
    accepted.mark = call;
    for (const index of accepted.patterns) {
      if (marks[index] !== call) found.push(index);
      marks[index] = call;
    }
    return found.length < marks.length;
  }

  /** With many gaps, or once the DFA has `overflowed` its cache, it only screens for the members that have them. */
  private build(overflowed: boolean): SetDfa {
    const { members } = this;
    const exact = members.map(({ tree }) => trimmed(tree));
    const screens = exact.map(overflowed && members.length <= FEW_MEMBERS ? () => EMPTY : screenOf);
    const isCrowded = screens.filter((screen) => screen !== undefined).length > MAX_GAPS;
    const trees = members.map((member, index) => {
      const screen = screens[index];
      const isScreened = screen !== undefined && (overflowed || (isCrowded && screen.minLength >= SELECTIVE_LENGTH));
      if (isScreened) this.doubtful[index] = true;
      return tagged(isScreened ? screen : exact[index], member);
    });
    const dfa = new SetDfa(unionOf(trees, members[0]), true, this.cacheSize);
    dfa.impatient = !overflowed;
    return dfa;
  }
}
