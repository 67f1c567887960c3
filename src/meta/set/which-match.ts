// Finds all the members that match somewhere in a subject. A DFA of their union reads every character, and a large one
// misses the processor's cache. So where the addon can scan for literals, and the subject is long or the set is large, it
// scans for a literal of each member and searches only for those whose literal is there.

import { HAS_ADDONS } from "../../native/addon.js";
import { hasAddon } from "../regex.js";
import type { Member } from "./member.js";
import { RuleScan } from "./rule-scan.js";
import { RULE_SCAN } from "./thresholds.js";
import { UnionSearch } from "./union-search.js";

export class WhichMatch {
  private readonly isLarge: boolean;
  private union: UnionSearch | undefined = undefined;
  /** `null` where it cannot serve. */
  private scan: RuleScan | null | undefined = hasAddon() ? undefined : null;
  /** For the members that have no literal. */
  private rest: UnionSearch | undefined = undefined;
  /** What the scan has saved against the DFA. Below 0, what the DFA has to cost before the scan is tried again. */
  private savings: number = RULE_SCAN.maxSavings;

  /** Takes at least one member. They all read text as `model` does. */
  constructor(
    private readonly members: readonly Member[],
    private readonly model: Member,
    private readonly cacheSize: number,
  ) {
    this.isLarge = members.reduce((size, { tree }) => size + tree.size, 0) >= RULE_SCAN.largeSet;
  }

  /** Their indexes in ascending order, or `undefined` if a member's budget ran out. */
  in(subject: string | Uint8Array, needsOnlyOne: boolean): number[] | undefined {
    if (this.scan !== null && (this.isLarge || subject.length >= RULE_SCAN.longSubject)) {
      const found = this.byLiterals(subject, needsOnlyOne);
      if (found !== null) return found;
    }
    this.union ??= new UnionSearch(this.members, this.model, this.cacheSize);
    return this.union.in(subject, needsOnlyOne);
  }

  /** `null` leaves the subject to the DFA. */
  private byLiterals(subject: string | Uint8Array, needsOnlyOne: boolean): number[] | undefined | null {
    const isShort = subject.length < RULE_SCAN.longSubject;
    const dfaCost =
      RULE_SCAN.search + subject.length * (this.isLarge && isShort ? RULE_SCAN.largeDfaPerUnit : RULE_SCAN.dfaPerUnit);
    if (this.savings < 0) {
      this.savings += dfaCost;
      if (this.savings >= 0) this.savings = RULE_SCAN.maxSavings / RULE_SCAN.pauseFactor;
      return null;
    }
    // The constant lets a bundler for browsers drop the scan.
    this.scan ??= HAS_ADDONS ? RuleScan.of(this.members, this.model) : null;
    const { scan } = this;
    const allowance = this.savings + dfaCost;
    const found = scan?.in(subject, needsOnlyOne, allowance);
    if (scan === null) return null;
    this.savings =
      found === null
        ? -RULE_SCAN.pauseFactor * scan.cost
        : Math.min(Math.max(allowance - scan.cost, 0), RULE_SCAN.maxSavings);
    if (!found || scan.rest.length === 0 || (needsOnlyOne && found.length > 0)) return found;
    this.rest ??= new UnionSearch(scan.rest, this.model, this.cacheSize);
    const others = this.rest.in(subject, needsOnlyOne);
    return others && (found.length === 0 ? others : found.concat(others).sort((a, b) => a - b));
  }
}
