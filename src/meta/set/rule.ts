// One member of a set, as the scan for literals sees it. It searches only the text around a literal that has been found.

import { Ascii, MAX_CHAR_UNITS } from "../../charset/encoding.js";
import { itemsOf } from "../../compile/simplify.js";
import { Outcome } from "../../engine/outcome.js";
import { unitAt } from "../../input/input.js";
import { slots } from "../../native/addon.js";
import { Mode, Tier } from "../../native/layout.js";
import type { NativePattern } from "../../native/pattern.js";
import { nativeFromTree } from "../../native/tree.js";
import { concat, forEachNode, type Node } from "../../syntax/ast.js";
import { isIrregular } from "../program.js";
import type { Member } from "./member.js";
import { isGap } from "./required-parts.js";
import { RULE_SCAN, SET } from "./thresholds.js";

type Subject = string | Uint8Array;

/** Where the searches of one call add up what they cost. */
export interface Meter {
  cost: number;
}

/** Beside the outcomes, which hold for the whole subject: there is no match with the literal at this place. */
export const NOT_HERE = -1;
type Finding = Outcome | typeof NOT_HERE;

/** A regular pattern that is sought around a position. */
class NearSearch {
  private readonly native: NativePattern | undefined;
  /** By unit, with one entry for all above ASCII: whether a match can hold it. */
  private characters: Uint8Array | undefined = undefined;

  constructor(
    private readonly tree: Node,
    { pattern }: Member,
  ) {
    this.native = nativeFromTree(
      { ...pattern, root: tree, groupCount: 0, rule: "posix" },
      SET.memberCacheSize,
      Tier.Compact,
    );
  }

  anywhere(subject: Subject, meter: Meter): Outcome {
    const { length } = subject;
    meter.cost +=
      RULE_SCAN.search +
      (length < RULE_SCAN.longSubject ? RULE_SCAN.searchPerUnit : RULE_SCAN.wholeSearchPerUnit) * length;
    return this.native?.search(subject, 0, length, Mode.Exists) ?? Outcome.GaveUp;
  }

  /** It looks further and further, until no match with a character at `position` could reach further still. */
  around(subject: Subject, position: number, meter: Meter): Finding {
    const { length } = subject;
    const longest = MAX_CHAR_UNITS * this.tree.maxLength;
    for (let reach: number = RULE_SCAN.firstReach; this.native !== undefined; reach *= RULE_SCAN.reachFactor) {
      const lowest = this.extend(subject, position, Math.max(position - reach, 0), -1);
      const highest = this.extend(subject, position, Math.min(position + reach, length - 1), 1);
      const isEnough = reach > longest || (lowest > position - reach && highest < position + reach);
      const from = characterStart(subject, lowest, -1);
      const end = characterStart(subject, highest + 1, 1);
      if (2 * (end - from) > length) return this.anywhere(subject, meter);
      meter.cost +=
        RULE_SCAN.search +
        (reach > RULE_SCAN.maxInspected ? RULE_SCAN.wholeSearchPerUnit : RULE_SCAN.searchPerUnit) * (end - from);
      const outcome = this.native.search(subject, from, end, Mode.Exists);
      if (outcome === Outcome.NoMatch && isEnough) return NOT_HERE;
      // A match that ends with the window may rest on the text's ending there.
      if (outcome === Outcome.GaveUp || (outcome === Outcome.Match && (slots[1] < end || end === length)))
        return outcome;
    }
    return Outcome.GaveUp;
  }

  /** The first unit on the way from `position` to `limit` that no match can hold, or `limit`. */
  private extend(subject: Subject, position: number, limit: number, step: number): number {
    if (Math.abs(limit - position) > RULE_SCAN.maxInspected) return limit;
    this.characters ??= charactersOf(this.tree);
    const { characters } = this;
    let at = position;
    while (at !== limit && characters[Math.min(unitAt(subject, at), Ascii.End)] !== 0) at += step;
    return at;
  }
}

function charactersOf(tree: Node): Uint8Array {
  const characters = new Uint8Array(Ascii.End + 1);
  forEachNode(tree, (node) => {
    if (node.kind !== "chars") return;
    const { single, isAscii } = node.value;
    if (!isAscii) characters[Ascii.End] = 1;
    if (single >= 0) characters[Math.min(single, Ascii.End)] = 1;
    else for (let ascii = 0; ascii < Ascii.End; ascii++) if (node.value.has(ascii)) characters[ascii] = 1;
  });
  return characters;
}

/** Moves `position` off the inside of a character, in any encoding that has such. */
function characterStart(subject: Subject, position: number, step: number): number {
  const isInside = (unit: number): boolean => (typeof subject === "string" ? unit >> 10 === 0x37 : unit >> 6 === 2);
  let at = position;
  for (
    let left = MAX_CHAR_UNITS - 1;
    left > 0 && at > 0 && at < subject.length && isInside(unitAt(subject, at));
    left--
  )
    at += step;
  return at;
}

export class Rule {
  /** The call that last met it, and what it has cost in that call. Infinity means that it is settled. */
  call = 0;
  spent = 0;
  private whole: NearSearch | undefined = undefined;
  /** The stretch between gaps that has the literals, or `null` if it has no gaps. */
  private part: NearSearch | null | undefined = undefined;

  /** `tree` matches somewhere in a text if the member does, and has the literals in its item number `item`. */
  constructor(
    readonly member: Member,
    private readonly tree: Node,
    private readonly item: number,
    /** Where a literal is, the member matches. */
    readonly isLiteral: boolean,
  ) {}

  /** For a literal at `position`. */
  confirm(subject: Subject, position: number, meter: Meter): Finding {
    const { member } = this;
    const isLocal =
      subject.length >= RULE_SCAN.longSubject &&
      this.spent < RULE_SCAN.wholeSearchPerUnit * subject.length + RULE_SCAN.maxInspected;
    if (isLocal) {
      if (this.part === undefined) this.part = this.partSearch();
      const found = this.part?.around(subject, position, meter);
      if (found === NOT_HERE || found === Outcome.NoMatch) return found;
    }
    this.whole ??= new NearSearch(this.tree, member);
    const found = isLocal ? this.whole.around(subject, position, meter) : this.whole.anywhere(subject, meter);
    const isOpen = found === Outcome.GaveUp || (found === Outcome.Match && isIrregular(member.pattern));
    return isOpen ? member.matcher.exec(subject, 0, subject.length, 0, 0, member.budget) : found;
  }

  private partSearch(): NearSearch | null {
    const items = itemsOf(this.tree);
    const first = items.findLastIndex((each, i) => i <= this.item && isGap(each)) + 1;
    const gap = items.findIndex((each, i) => i > this.item && isGap(each));
    if (first > this.item || (first === 0 && gap < 0)) return null;
    return new NearSearch(concat(items.slice(first, gap < 0 ? undefined : gap)), this.member);
  }
}
