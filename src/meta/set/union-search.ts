import type { Units } from "../../charset/encoding.js";
import { type Accepted, type Listener, SetDfa } from "../../engine/lazy-dfa/set-dfa.js";
import { Outcome } from "../../engine/outcome.js";
import { IntStack } from "../../engine/scratch.js";
import { isMultiByte } from "../../input/expanded.js";
import { Input, MatchKind } from "../../input/input.js";
import { EMPTY } from "../../syntax/ast.js";
import type { Cache } from "../cache.js";
import { isIrregular, Matcher } from "../matcher.js";
import { SET_MEMBERS } from "../request.js";
import { Strategy } from "../strategy.js";
import { CACHE_SHARE } from "../thresholds.js";
import { type Member, tagged, unionOf } from "./member.js";
import { requiredPartOf, trimmed } from "./required-parts.js";
import { RULE_SCAN, SET } from "./thresholds.js";

/** Finds the members that match somewhere in a subject, in one pass of the DFA of their union. */
export class UnionSearch implements Listener {
  private readonly input: Input;
  /** That of the union of all the members. */
  private cache: Cache;
  /** The union without tags, which stops at the first match. */
  private anyMember: Matcher | undefined = undefined;
  private dfa: SetDfa | undefined = undefined;
  /** Whether the union has outgrown its cache once, and been made simpler. */
  private hasOverflowed = false;
  /** By member: whether the DFA only says that it may match. */
  private readonly needsConfirming: boolean[];
  private readonly found = new IntStack();
  /** Tells this call's marks from older ones. */
  private call = 0;
  private readonly marks: Float64Array;

  /** Takes at least one member. They all read text as `model` does. */
  constructor(
    private readonly members: readonly Member[],
    private readonly model: Member,
    private readonly cacheSize: number,
  ) {
    this.input = new Input(model.pattern.encoding);
    this.needsConfirming = members.map(({ pattern }) => isIrregular(pattern));
    this.marks = new Float64Array(members.length);
    this.cache = this.build();
  }

  /** Their indexes in ascending order, or `undefined` if a member's budget ran out. */
  in(subject: Units, needsOnlyOne: boolean): number[] | undefined {
    const { members, needsConfirming } = this;
    const isLong = subject.length >= RULE_SCAN.longSubject;
    // On a long subject each member's own prefilter beats the DFA, which has none.
    const runsApart = isLong && members.length <= SET.fewerMembers;
    if (needsOnlyOne && isLong && !runsApart && !needsConfirming.includes(true)) {
      this.anyMember ??= new Matcher(
        unionOf(
          members.map(({ tree }) => trimmed(tree)),
          this.model,
        ),
        { cacheSize: this.cacheSize },
      );
      return this.anyMember.exec(subject, 0, subject.length, 0, 0) === Outcome.Match ? [0] : [];
    }
    const indexes: number[] = [];
    for (const tag of runsApart ? members.keys() : this.candidates(subject)) {
      if (needsOnlyOne && indexes.length > 0) break;
      const { index, budget } = members[tag];
      const isOpen = runsApart || needsConfirming[tag];
      const outcome = isOpen ? members[tag].matcher.exec(subject, 0, subject.length, 0, 0, budget) : Outcome.Match;
      if (outcome === Outcome.Match) indexes.push(index);
      else if (outcome !== Outcome.NoMatch) return undefined;
    }
    return indexes;
  }

  private candidates(subject: Units): number[] {
    // The addon would take such bytes for UTF-8.
    for (let gaveUp = isMultiByte(this.input.encoding, subject) ? Strategy.Native : 0; ; ) {
      const strategy = this.cache.choose(SET_MEMBERS, gaveUp);
      const found =
        strategy === Strategy.Native
          ? this.cache.native()?.members(subject, !this.hasOverflowed)
          : this.runDfa(subject);
      if (found !== undefined) return found;
      if (this.hasOverflowed || this.cache.ruledOut & strategy) gaveUp |= strategy;
      else {
        this.hasOverflowed = true;
        this.cache.release();
        this.cache = this.build();
        this.dfa = undefined;
      }
    }
  }

  private runDfa(subject: Units): number[] | undefined {
    const { input, found } = this;
    this.dfa ??= new SetDfa(this.cache.forwardDfa(MatchKind.Every), true, this.cacheSize * CACHE_SHARE.setLists);
    this.dfa.impatient = !this.hasOverflowed;
    input.set(subject, 0, subject.length, 0);
    found.length = 0;
    this.call++;
    const outcome = this.dfa.run(input, 0, 0, input.end, this);
    input.release();
    if (outcome === Outcome.GaveUp) return undefined;
    found.sortFrom(0);
    const indexes: number[] = [];
    for (let i = 0; i < found.length; i++) indexes.push(found.items[i]);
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

  /** With many gaps, or once the DFA has overflowed its cache, it is only a prefilter for the members that have them. */
  private build(): Cache {
    const { members, hasOverflowed: overflowed } = this;
    const exact = members.map(({ tree }) => trimmed(tree));
    const parts = exact.map(overflowed && members.length <= SET.fewMembers ? () => EMPTY : requiredPartOf);
    const isCrowded = parts.filter((part) => part !== undefined).length > SET.maxWithGaps;
    const trees = parts.map((part, index) => {
      const isPrefiltered = part !== undefined && (overflowed || (isCrowded && part.minLength >= SET.selectiveLength));
      if (isPrefiltered) this.needsConfirming[index] = true;
      return tagged(isPrefiltered ? part : exact[index], index);
    });
    return new Matcher(unionOf(trees, this.model), { cacheSize: this.cacheSize }).cache;
  }
}
