// A pattern of a multi-byte codeset, compiled again for copies of its subjects in UTF-8.
// In a named locale even `[0-9]` is a test that only a collator can run, which no prefilter can use. But every character
// passes through the copy first. So for long texts such a set is replaced by the list of its members among the characters
// met so far, and the pattern is compiled anew when another member turns up.

import { CharSet } from "../charset/char-set.js";
import { UNICODE } from "../charset/encoding.js";
import { asciiWhere } from "../charset/unicode/table-set.js";
import type { Utf8Copy } from "../input/utf8-copy.js";
import { chars, fold, forEachNode, type Node, type Pattern, withChildren } from "../syntax/ast.js";
import type { Matcher } from "./matcher.js";

/** Listing pays after this many bytes. */
const LIST_AFTER = 1 << 14;
/** A set that grows more often than this, or larger, is left as a test. */
const MAX_GROWTHS = 8;
const MAX_MEMBERS = 128;

interface Listing {
  readonly members: number[];
  growths: number;
}

export class Utf8Twin {
  current: Matcher | undefined = undefined;
  private bytesRead = 0;
  private listings: Map<CharSet, Listing> | undefined = undefined;
  /** How many of the characters met the listings know of. */
  private checked = 0;

  constructor(
    private readonly pattern: Pattern,
    private readonly compile: (pattern: Pattern) => Matcher,
  ) {}

  matcherFor({ bytes, met }: Utf8Copy): Matcher {
    this.bytesRead += bytes.length;
    if (this.listings === undefined && this.bytesRead > LIST_AFTER) this.startListings();
    if (this.listings !== undefined && this.checked < met.length) this.extend(this.listings, met);
    this.current ??= this.compile({ ...this.pattern, root: this.listedRoot(), encoding: UNICODE });
    return this.current;
  }

  private startListings(): void {
    const listings = new Map<CharSet, Listing>();
    forEachNode(this.pattern.root, (node) => {
      if (node.kind === "chars" && node.value.ranges === undefined)
        listings.set(node.value, { members: [], growths: 0 });
    });
    this.listings = listings;
    if (listings.size > 0) this.discard();
  }

  private extend(listings: Map<CharSet, Listing>, met: readonly number[]): void {
    const news = met.slice(this.checked);
    this.checked = met.length;
    for (const [set, listing] of listings) {
      const added = news.filter((codePoint) => set.has(codePoint));
      if (added.length === 0) continue;
      if (++listing.growths > MAX_GROWTHS || listing.members.length + added.length > MAX_MEMBERS) listings.delete(set);
      else listing.members.push(...added);
      this.discard();
    }
  }

  private discard(): void {
    this.current?.release();
    this.current = undefined;
  }

  private listedRoot(): Node {
    const leaves = new Map<CharSet, Node>();
    for (const [set, { members }] of this.listings ?? []) {
      const listed = CharSet.fromRanges(members.flatMap((member) => [member, member]));
      leaves.set(set, chars(CharSet.union([asciiWhere((c) => set.has(c)), listed])));
    }
    if (leaves.size === 0) return this.pattern.root;
    return fold<Node>(this.pattern.root, (node, children) =>
      node.kind === "chars" ? (leaves.get(node.value) ?? node) : withChildren(node, children),
    );
  }
}
