// What finds the leftmost-longest match among members that read text alike, and whose it is. One anchored DFA decides most
// tokens. Where it would read too far, the union of the members whose match is their longest takes over, and the others run
// on their own, but only where a second DFA says that they may start. Members that backtrack always run on their own. So do
// those with gaps such as `.*` if there are many, since each would stay in a DFA's states to the end of the text.

import { Ascii } from "../../charset/encoding.js";
import { buildNfa } from "../../compile/nfa-builder.js";
import { simplify } from "../../compile/simplify.js";
import { PreferenceDfa } from "../../engine/lazy-dfa/preference-dfa.js";
import { SetDfa } from "../../engine/lazy-dfa/set-dfa.js";
import { TokenTable } from "../../engine/lazy-dfa/token-table.js";
import { MatchKind, SearchFlag } from "../../input/input.js";
import { alternation, type Node, type Pattern } from "../../syntax/ast.js";
import { Matcher } from "../matcher.js";
import { CACHE_SHARE } from "../thresholds.js";
import type { SetCursor } from "./cursor.js";
import { LeftmostCursor } from "./leftmost-cursor.js";
import { type Member, tagged, unionOf } from "./member.js";
import { MemberCursor } from "./member-cursor.js";
import { headOf, markFirstCharacters } from "./required-parts.js";
import { SET } from "./thresholds.js";

/** A member that can run on its own. */
export interface Proposed {
  readonly member: Member;
  /** It matches wherever the member starts. */
  readonly head: Node;
  /** The anchored DFA has the member too. */
  readonly isOwned: boolean;
}

export class Leftmost {
  /** The members of the anchored DFA, by their tags. */
  readonly owned: readonly Member[];
  readonly owners: SetDfa | undefined;
  readonly tokens: TokenTable | undefined;
  /** The union of those whose match is their longest. */
  readonly longest: Matcher | undefined;
  /** The rest, by their tags in the DFA of their heads. */
  readonly proposed: readonly Proposed[];
  readonly heads: SetDfa | undefined;
  /** It matches wherever any of all those starts. */
  readonly starts: Matcher | undefined;
  /** By ASCII character, whether a member that is not owned can start with it. */
  readonly startsUnowned: Uint8Array = new Uint8Array(Ascii.End);
  /** Members with no head, which could start anywhere. */
  private readonly unproposed: readonly Member[];

  /** Takes at least one member. They all read text as `model` does. */
  constructor(
    members: readonly Member[],
    private readonly model: Member,
    private readonly cacheSize: number,
  ) {
    const heads = members.map(({ tree }) => headOf(tree));
    const isCrowded = members.filter(({ tree }, i) => heads[i] !== tree).length > SET.maxLeftmostGaps;
    const [owned, unproposed, proposed]: [Member[], Member[], Proposed[]] = [[], [], []];
    for (const [i, member] of members.entries()) {
      const crowds = isCrowded && heads[i] !== member.tree;
      const isOwned = !member.backtracks && !crowds;
      if (isOwned) owned.push(member);
      if (isOwned && member.isLongest) continue;
      if (crowds && heads[i].minLength === 0) unproposed.push(member);
      else proposed.push({ member, head: heads[i].minLength > 0 ? heads[i] : member.tree, isOwned });
    }
    [this.owned, this.unproposed, this.proposed] = [owned, unproposed, proposed];
    for (const { head, isOwned } of proposed) if (!isOwned) markFirstCharacters(head, this.startsUnowned);

    const trees = owned.filter(({ isLongest }) => isLongest).map(({ tree }) => tree);
    const proposers = proposed.map(({ head }) => head);
    this.longest = this.matcherOf(trees);
    this.starts = proposers.length === 0 ? this.longest : this.matcherOf(trees.concat(proposers));
    this.heads = this.dfaOf(proposers.map(tagged));
    this.owners = trees.length === owned.length ? this.dfaOf(trees.map(tagged)) : this.preferenceDfa();
    this.tokens = this.owners && new TokenTable(this.owners.dfa, this.startsUnowned);
  }

  /** Together they find its matches in `subject` from `from` on. */
  cursors(subject: string | Uint8Array, from: number): SetCursor[] {
    const reader = this.starts ?? this.model.matcher;
    const input = reader.inputFor(subject, from);
    const needsAnchored = this.proposed.length > 0 || this.unproposed.length > 0;
    const anchored = needsAnchored ? reader.inputFor(input.units, from, input.end, SearchFlag.Anchored) : input;
    const cursors: SetCursor[] = this.unproposed.map((member) => new MemberCursor(member, input, anchored));
    if (this.starts !== undefined) cursors.push(new LeftmostCursor(this, input, anchored));
    return cursors;
  }

  private matcherOf(trees: readonly Node[]): Matcher | undefined {
    return trees.length === 0 ? undefined : new Matcher(unionOf(trees, this.model), { cacheSize: this.cacheSize });
  }

  private dfaOf(trees: readonly Node[]): SetDfa | undefined {
    const dfa = this.matcherOf(trees)?.cache.forwardDfa(MatchKind.Every);
    return dfa && new SetDfa(dfa, false, this.cacheSize * CACHE_SHARE.setLists);
  }

  private preferenceDfa(): SetDfa {
    const { owned, cacheSize, model } = this;
    const shared = owned.flatMap(({ isLongest, tree }, tag) => (isLongest ? tagged(tree, tag) : []));
    const apart = owned.flatMap(({ isLongest, pattern }, tag) =>
      isLongest ? [] : tagged(simplify(pattern.root, true), tag),
    );
    const root = alternation(shared.length === 0 ? apart : [unionOf(shared, model).root, ...apart]);
    const pattern: Pattern = { ...model.pattern, root, groupCount: 0, rule: "posix" };
    const { alphabet, memory } = new Matcher(pattern, { cacheSize }).cache;
    const hasPreference = owned.map(({ isLongest }) => !isLongest);
    return new SetDfa(
      new PreferenceDfa(buildNfa(root, 0), alphabet, memory, hasPreference),
      false,
      cacheSize * CACHE_SHARE.setLists,
    );
  }
}
