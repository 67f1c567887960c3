// Scans once for the literals of all the members of a set, and confirms only a member whose literal it meets, as
// Hyperscan does (Wang and others, NSDI 2019).

import type { Encoding } from "../../charset/encoding.js";
import { remember } from "../../charset/once.js";
import { Outcome } from "../../engine/outcome.js";
import { LiteralFlag } from "../../native/layout.js";
import { forEachLiteral, nativeFromLiterals } from "../../native/literals.js";
import type { NativePattern } from "../../native/pattern.js";
import { isScannable, spelled } from "../literals/spelling.js";
import { isIrregular } from "../program.js";
import type { Member } from "./member.js";
import { trimmed } from "./required-parts.js";
import { type Meter, NOT_HERE, Rule } from "./rule.js";
import { LiteralChooser, type RuleLiterals } from "./rule-literals.js";
import { RULE_SCAN, SET } from "./thresholds.js";

type Subject = string | Uint8Array;

export class RuleScan implements Meter {
  /** Of the last call. */
  cost = 0;
  private call = 0;
  /** For bytes, and for strings. */
  private readonly natives: (NativePattern | null | undefined)[] = [undefined, undefined];
  /** By literal, whether all its rules are settled in the call under way. */
  private readonly isSettled: Uint8Array;

  /** Literals after those that have rules mean that the text cannot be judged. */
  private constructor(
    private readonly literals: readonly string[],
    private readonly rulesByLiteral: readonly (readonly Rule[])[],
    private readonly flags: number,
    private readonly encoding: Encoding,
    /** The members that have no literal. */
    readonly rest: readonly Member[],
  ) {
    this.isSettled = new Uint8Array(literals.length);
  }

  /** `null` unless nearly all the members have literals. The DFA for the rest would cost as much as one for all. */
  static of(members: readonly Member[], model: Member): RuleScan | null {
    const trees = members.map(({ tree }) => trimmed(tree));
    const chooser = new LiteralChooser();
    const choices = chooser.choose(trees);
    const rest = members.filter((_, i) => choices[i] === undefined);
    if (rest.length === members.length || rest.length > Math.max(members.length * RULE_SCAN.maxRest, SET.fewMembers))
      return null;
    const ignoresCase = choices.some((choice) => choice?.foldsCase);
    const isExact = ({ isWhole, heedsCase, literals }: RuleLiterals): boolean =>
      // A string's other characters are not told apart by the one byte that the scan reads of each.
      isWhole && !(ignoresCase && heedsCase) && literals.every((literal) => /^\p{ASCII}*$/u.test(literal));
    const rulesOf = new Map<string, Rule[]>();
    for (const [i, choice] of choices.entries()) {
      if (choice === undefined) continue;
      const rule = new Rule(members[i], trees[i], choice.item, isExact(choice) && !isIrregular(members[i].pattern));
      for (const literal of choice.literals) remember(rulesOf, literal, () => []).push(rule);
    }
    const literals = [
      ...rulesOf.keys(),
      ...Array.from(ignoresCase ? chooser.doubtful : [], (codePoint) => String.fromCodePoint(codePoint)),
    ];
    return new RuleScan(
      literals,
      [...rulesOf.values()],
      ignoresCase ? LiteralFlag.IgnoresCase : 0,
      model.pattern.encoding,
      rest,
    );
  }

  /**
   * The indexes of the members that match, but for `rest`, in ascending order. It gives `undefined` if a member's budget
   * ran out, and `null` if it cannot tell or would cost more than `allowance`.
   */
  in(subject: Subject, needsOnlyOne: boolean, allowance: number): number[] | undefined | null {
    const { rulesByLiteral, isSettled } = this;
    const native = this.nativeFor(subject);
    const call = ++this.call;
    const settled: number[] = [];
    let answer: number[] | undefined | null = [];
    const indexes = answer;
    this.cost = RULE_SCAN.wholeSearchPerUnit * subject.length;
    const visit = (literal: number, position: number): boolean => {
      if (literal >= rulesByLiteral.length || this.cost > allowance) answer = null;
      let isOpen = false;
      for (const rule of answer === null ? [] : rulesByLiteral[literal]) {
        if (rule.call !== call) rule.spent = 0;
        rule.call = call;
        if (rule.spent === Infinity) continue;
        const before = this.cost;
        this.cost += RULE_SCAN.hit;
        const finding = rule.isLiteral ? Outcome.Match : rule.confirm(subject, position, this);
        rule.spent += finding === NOT_HERE ? this.cost - before : Infinity;
        if (finding === NOT_HERE) isOpen = true;
        else if (finding === Outcome.Match) indexes.push(rule.member.index);
        else if (finding !== Outcome.NoMatch) answer = undefined;
      }
      if (!isOpen && isSettled[literal] === 0) {
        isSettled[literal] = 1;
        settled.push(literal);
      }
      return answer === indexes && !(needsOnlyOne && indexes.length > 0);
    };
    try {
      if (native === undefined || !forEachLiteral(native, subject, isSettled, visit)) return null;
    } finally {
      for (const literal of settled) isSettled[literal] = 0;
    }
    return answer === indexes && indexes.length > 1 ? indexes.sort((a, b) => a - b) : answer;
  }

  private nativeFor(subject: Subject): NativePattern | undefined {
    const { natives, literals, encoding } = this;
    const type = Number(typeof subject === "string");
    if (natives[type] === undefined) {
      const write = (): Uint8Array => spelled(literals, encoding, type === 1);
      natives[type] =
        (isScannable(encoding, subject) && nativeFromLiterals(write, this.rulesByLiteral.length, this.flags)) || null;
    }
    return natives[type] ?? undefined;
  }
}
