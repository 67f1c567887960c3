import { Stop } from "../../engine/automata/scan.js";
import { IntStack } from "../../engine/scratch.js";
import { Text } from "../../engine/text.js";
import { isIrregular } from "../../matcher/matcher.js";
import { type Accepted, type Listener, SetDfa } from "../../matcher/set-dfa.js";
import type { Subject } from "../../posix/arguments.js";
import { isMatch } from "../outcome.js";
import { type Member, tagged, unionOf } from "./member.js";
import { screenOf, trimmed } from "./screens.js";

/** Finds, in one pass, all the members that match somewhere in a subject. */
export class WhichMatch implements Listener {
  private readonly text: Text;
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
    this.text = new Text(members[0].pattern.encoding);
    this.doubtful = members.map(({ pattern }) => isIrregular(pattern));
    this.marks = new Float64Array(members.length);
    this.dfa = this.build(false);
  }

  in(subject: Subject, budget: number | undefined): number[] {
    const { text, found, members, doubtful } = this;
    text.set(subject, 0, subject.length, 0);
    for (;;) {
      found.length = 0;
      this.call++;
      if (this.dfa.run(text, 0, 0, text.end, this) !== Stop.Thrashing) break;
      this.dfa = this.build(true);
    }
    text.release();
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

  /** Once the exact DFA has outgrown its cache, one is built that only screens for the members with gaps. */
  private build(screens: boolean): SetDfa {
    const trees = this.members.map((member) => {
      const exact = trimmed(member.tree);
      const screen = screens ? screenOf(exact) : undefined;
      if (screen !== undefined) this.doubtful[member.index] = true;
      return tagged(screen ?? exact, member);
    });
    const dfa = new SetDfa(unionOf(trees, this.members[0]), true, this.cacheSize);
    dfa.impatient = !screens;
    return dfa;
  }
}
