// Searches bytes in a multi-byte codeset by way of a copy in UTF-8, so that the addon and every other fast path serve.
// It copies a window at a time, which stays in the processor's cache and keeps a loop of searches linear.
// A pattern with a backtracker of its own reads the bytes expanded instead, as every other use of an `Input` does.

import { decodeBytes, startOfCharacter, widthOf } from "../charset/decode.js";
import type { Encoding, Units } from "../charset/encoding.js";
import { Budget } from "../engine/budget.js";
import { MatchList } from "../engine/match-list.js";
import { Outcome } from "../engine/outcome.js";
import { expand, isMultiByte } from "../input/expanded.js";
import { SearchFlag } from "../input/input.js";
import { startNear } from "../input/known-starts.js";
import { copiedWidth, Utf8Copy } from "../input/utf8-copy.js";
import type { Pattern } from "../syntax/ast.js";
import { ChunkedSearch, type Progress } from "./chunked/chunked-search.js";
import { extentOf } from "./chunked/extent.js";
import type { Matcher } from "./matcher.js";
import { Utf8Twin } from "./utf8-twin.js";

const FIRST_WINDOW = 128;
/** Windows grow to this, and beyond only while a match is undecided. */
const USUAL_WINDOW = 1 << 15;
/** The steps for each byte that may go into telling which starts are settled. */
const SETTLING_STEPS = 16;

interface Window {
  readonly copy: Utf8Copy;
  /** Where the search starts in the copy. Anchors see one character before it. */
  readonly from: number;
  readonly isLast: boolean;
  readonly matcher: Matcher;
}

export class MultiByteSearch {
  private readonly encoding: Encoding;
  private readonly twin: Utf8Twin | undefined;

  /** `compile` makes a matcher like `owner` for another pattern, if that is possible. */
  constructor(
    private readonly owner: Matcher,
    compile: ((pattern: Pattern) => Matcher) | undefined,
  ) {
    this.encoding = owner.pattern.encoding;
    this.twin = compile && this.encoding.multiByte?.fitsUtf8 ? new Utf8Twin(owner.pattern, compile) : undefined;
  }

  takes(units: Units): units is Uint8Array {
    return isMultiByte(this.encoding, units);
  }

  get cachedBytes(): number {
    return this.twin?.current?.cachedBytes ?? 0;
  }

  release(): void {
    this.twin?.current?.release();
  }

  // The next three are `Matcher`'s methods of the same names.

  exec(bytes: Uint8Array, from: number, end: number, flags: number, wanted: number, budget?: number): Outcome {
    const { encoding, owner } = this;
    let known = startNear(encoding, bytes, from, end);
    let start = from < end ? startOfCharacter(encoding, bytes, from, end, known) : from;
    if (start < from) {
      if (flags >= SearchFlag.Anchored) return Outcome.NoMatch;
      start += widthOf(decodeBytes(encoding, bytes, start, end));
    }
    if (this.twin === undefined) return owner.exec(expand(encoding, bytes, end), start, end, flags, wanted, budget);

    for (let size = owner.backtracks || flags >= SearchFlag.Full ? Infinity : FIRST_WINDOW; ; ) {
      const window = this.windowAt(bytes, start, size, end, known);
      const { copy, isLast, matcher } = window;
      const asked = isLast ? wanted : Math.max(wanted, 1);
      const outcome = matcher.exec(copy.bytes, window.from, copy.bytes.length, flags, asked, budget);
      const open = isLast ? Infinity : firstOpenStart(window);
      if (outcome === Outcome.Match && (isLast || matcher.slots[0] < open)) {
        const count = Math.min(2 * Math.max(wanted, 1), owner.slots.length);
        for (let i = wanted === 0 ? 1 : 0; i < count; i++) owner.slots[i] = copy.sourceOffset(matcher.slots[i]);
        return outcome;
      }
      if (isLast || (flags >= SearchFlag.Anchored && open > window.from)) return outcome;
      known = copy.characterStartBefore(open);
      start = copy.sourceOffset(open);
      size = Math.max(Math.min(4 * size, USUAL_WINDOW), 4 * (copy.sourceEnd - start));
    }
  }

  count(bytes: Uint8Array, budget?: number): number {
    if (this.twin === undefined) return this.owner.count(expand(this.encoding, bytes, bytes.length), budget);
    if (!this.owner.backtracks && bytes.length > USUAL_WINDOW) return this.findAll(bytes, 0).count;
    const { copy, matcher } = this.windowAt(bytes, 0, Infinity, bytes.length);
    return matcher.count(copy.bytes, budget);
  }

  all(bytes: Uint8Array, wanted: number, budget?: number): Int32Array | undefined {
    if (this.twin === undefined) return this.owner.all(expand(this.encoding, bytes, bytes.length), wanted, budget);
    if (!this.owner.backtracks && bytes.length > USUAL_WINDOW) return this.findAll(bytes, wanted).finish();
    const { copy, matcher } = this.windowAt(bytes, 0, Infinity, bytes.length);
    const offsets = matcher.all(copy.bytes, wanted, budget);
    for (let i = 0; offsets !== undefined && i < offsets.length; i++) offsets[i] = copy.sourceOffset(offsets[i]);
    return offsets;
  }

  /** For a pattern that does not backtrack. */
  private findAll(bytes: Uint8Array, wanted: number): MatchList {
    const all = new MatchList(wanted);
    const unused = new Budget(0, 0);
    for (let start = 0, size = USUAL_WINDOW, known = 0, followsMatch = false; ; ) {
      const { copy, from, isLast, matcher } = this.windowAt(bytes, start, size, bytes.length, known);
      const input = matcher.inputFor(copy.bytes, from);
      const progress: Progress = { from, previousEnd: followsMatch ? from : -1, allowance: allowanceFor(copy) };
      const search = new ChunkedSearch(matcher, Math.max(wanted, 1), progress);
      const { offsets, count } = search.searchWindow(input, isLast, unused);
      for (let i = 0; i < 2 * wanted * count; i++) offsets[i] = copy.sourceOffset(offsets[i]);
      all.addAll(count, offsets, -1);
      if (isLast) return all;
      const open = input.charStartAt(search.from);
      followsMatch = search.previousEnd === open;
      known = copy.characterStartBefore(open);
      start = copy.sourceOffset(open);
      size = Math.max(USUAL_WINDOW, 4 * (copy.sourceEnd - start));
    }
  }

  /** `known` is where some character starts, before `start` or at 0. */
  private windowAt(bytes: Uint8Array, start: number, size: number, end: number, known = 0): Window {
    const { encoding } = this;
    const context = start === 0 ? 0 : startOfCharacter(encoding, bytes, start - 1, end, known);
    const from = start === 0 ? 0 : copiedWidth(decodeBytes(encoding, bytes, context, end));
    const copy = new Utf8Copy(encoding, bytes, context, end - start <= 2 * size ? end : start + size, end);
    return { copy, from, isLast: copy.sourceEnd === end, matcher: (this.twin as Utf8Twin).matcherFor(copy) };
  }
}

function allowanceFor(copy: Utf8Copy): number {
  return SETTLING_STEPS * (copy.bytes.length + USUAL_WINDOW);
}

/** The first position from which text after the window could change the answer. */
function firstOpenStart({ copy, from, matcher }: Window): number {
  const input = matcher.inputFor(copy.bytes, from);
  return input.charStartAt(extentOf(matcher).openStarts(input, from, allowanceFor(copy)).next(from));
}
