import { type CharSet, MAX_CODE_POINT } from "../charset/char-set.js";
import { Ascii, INVALID } from "../charset/encoding.js";
import { type Assertion, Context } from "../syntax/assertion.js";
import { forEachNode, type Node, type Pattern } from "../syntax/ast.js";
import { Contexts } from "./contexts.js";
import { newBytes } from "./small-arrays.js";

const enum Page {
  Bits = 8,
  Size = 256,
}
const DIRECTORY_SIZE = (MAX_CODE_POINT >> Page.Bits) + 1;
const NO_PAGES = new Int32Array(0);
const BOUNDARY_VARIANTS = 8;
/** Sets with no more members than this above ASCII are looked up by member, since a pattern may have thousands. */
const SMALL_SET = 8;

/**
 * Splits characters into classes that one pattern cannot tell apart, so that a table needs a column for each class
 * only. ASCII is split at once. Any other character is classified when a subject first holds it, which may add a class.
 */
export class Alphabet {
  readonly contexts: Contexts;
  readonly asciiClasses: Uint8Array = newBytes(Ascii.End);
  /** A member of each class, the ASCII ones first, or `INVALID` for a class that no set contains. */
  readonly representatives: number[] = [];
  readonly classContexts: Context[] = [];
  /** The class that stands for a boundary of the text, by its `BoundaryFlag`s. */
  readonly boundaryClasses: number[] = [];
  readonly invalidClass: number;
  /** The class of everything above ASCII, or -1 if the pattern tells such characters apart. */
  readonly uniformClass: number = -1;
  /** A directory with the offset of each page of 256 code points, then the pages: the class plus one, or 0. */
  pages: Int32Array = NO_PAGES;
  private pagesEnd = DIRECTORY_SIZE;
  /** The sets that hold some characters above ASCII, but not all. */
  private readonly mixedSets: CharSet[] = [];
  private index: UpperIndex | undefined;

  /** `root` is the regular form of `pattern`. `pageLimit` bounds the bytes that remember classes above ASCII. */
  constructor(
    root: Node,
    pattern: Pattern,
    private readonly pageLimit: number,
  ) {
    const singles = [0, 0, 0, 0];
    const sets = new Set<CharSet>();
    const assertions: Assertion[] = [];
    forEachNode(root, (node) => {
      if (node.kind === "chars") {
        const { single } = node.value;
        if (single >= 0 && single < Ascii.End) singles[single >> 5] |= 1 << (single & 31);
        else sets.add(node.value);
      } else if (node.kind === "assert" && !assertions.includes(node.value)) assertions.push(node.value);
    });
    this.contexts = new Contexts(pattern, assertions);
    for (const set of this.contexts.sets) sets.add(set);
    this.splitAscii(singles, sets);
    for (const set of sets) if (!set.isAscii && !set.hasAllAboveAscii) this.mixedSets.push(set);

    this.invalidClass = this.addClass(INVALID, Context.Other);
    for (let flags = 0; flags < BOUNDARY_VARIANTS; flags++) {
      const context = this.contexts.ofBoundary(flags);
      const known = this.classContexts.indexOf(context, this.invalidClass);
      this.boundaryClasses.push(known >= 0 ? known : this.addClass(INVALID, context));
    }
    if (this.mixedSets.length === 0) this.uniformClass = this.addClass(Ascii.End, this.contexts.ofChar(Ascii.End));
  }

  get classCount(): number {
    return this.representatives.length;
  }

  get asciiClassCount(): number {
    return this.invalidClass;
  }

  classOf(codePoint: number): number {
    if (codePoint < Ascii.End) return codePoint < 0 ? this.invalidClass : this.asciiClasses[codePoint];
    if (this.uniformClass >= 0) return this.uniformClass;
    const { pages } = this;
    if (pages.length > 0) {
      const page = pages[codePoint >> Page.Bits];
      const known = page === 0 ? 0 : pages[page + (codePoint & (Page.Size - 1))];
      if (known !== 0) return known - 1;
    }
    return this.classify(codePoint);
  }

  /** Whether `set` holds the class. It runs no lazy test, since that may be a user's code. */
  isIn(charClass: number, set: CharSet): boolean {
    const member = this.representatives[charClass];
    if (member < Ascii.End || set.ranges !== undefined) return set.has(member);
    const { wideSets, signatures } = this.index as UpperIndex;
    const bit = wideSets.get(set);
    return bit !== undefined && ((signatures[charClass].charCodeAt(bit >> 4) >> (bit & 15)) & 1) !== 0;
  }

  private splitAscii(singles: readonly number[], sets: Iterable<CharSet>): void {
    // The members of each class, as four words of bits.
    const members = singles.map((word) => ~word);
    if (members.every((word) => word === 0)) members.length = 0;
    for (const { ascii } of sets) {
      for (let at = members.length - 4; at >= 0; at -= 4) {
        let inside = 0;
        let outside = 0;
        for (let word = 0; word < 4; word++) {
          inside |= members[at + word] & ascii[word];
          outside |= members[at + word] & ~ascii[word];
        }
        if (inside === 0 || outside === 0) continue;
        for (let word = 0; word < 4; word++) {
          members.push(members[at + word] & ascii[word]);
          members[at + word] &= ~ascii[word];
        }
      }
    }
    for (let word = 0; word < 4; word++) {
      for (let bits = singles[word]; bits !== 0; bits &= bits - 1) {
        members[members.push(0, 0, 0, 0) - 4 + word] = bits & -bits;
      }
    }
    for (let at = 0; at < members.length; at += 4) {
      let member = 0;
      for (let word = 0; word < 4; word++) {
        for (let bits = members[at + word]; bits !== 0; bits &= bits - 1) {
          member = 32 * word + 31 - Math.clz32(bits & -bits);
          this.asciiClasses[member] = at >> 2;
        }
      }
      this.addClass(member, this.contexts.ofChar(member));
    }
  }

  private addClass(representative: number, context: Context): number {
    this.classContexts.push(context);
    return this.representatives.push(representative) - 1;
  }

  private classify(codePoint: number): number {
    this.index ??= indexSets(this.mixedSets);
    const { smallSetsOf, wideSets, classBySignature, signatures } = this.index;
    // One bit for each wide set: there may be thousands of them, and as many classes.
    const words = new Array<number>((wideSets.size + 15) >> 4).fill(0);
    wideSets.forEach((bit, set) => {
      if (set.has(codePoint)) words[bit >> 4] |= 1 << (bit & 15);
    });
    const signature = words.map((word) => String.fromCharCode(word)).join("") + (smallSetsOf.get(codePoint) ?? "");
    let charClass = classBySignature.get(signature);
    if (charClass === undefined) {
      charClass = this.addClass(codePoint, this.contexts.ofChar(codePoint));
      classBySignature.set(signature, charClass);
      signatures[charClass] = signature;
    }
    const page = this.pageFor(codePoint);
    this.pages[page + (codePoint & (Page.Size - 1))] = charClass + 1;
    return charClass;
  }

  private pageFor(codePoint: number): number {
    const entry = codePoint >> Page.Bits;
    if (this.pages.length === 0) this.startPages(new Int32Array(DIRECTORY_SIZE + 4 * Page.Size));
    if (this.pages[entry] !== 0) return this.pages[entry];
    if (this.pagesEnd === this.pages.length) {
      if (8 * this.pages.length > this.pageLimit) this.startPages(this.pages.fill(0));
      else {
        const grown = new Int32Array(2 * this.pages.length);
        grown.set(this.pages);
        this.pages = grown;
      }
    }
    this.pages[entry] = this.pagesEnd;
    this.pagesEnd += Page.Size;
    return this.pages[entry];
  }

  /** The first page holds ASCII too, so that a loop over mixed text need not ask which it has. */
  private startPages(pages: Int32Array): void {
    pages[0] = DIRECTORY_SIZE;
    for (let char = 0; char < Ascii.End; char++) pages[DIRECTORY_SIZE + char] = this.asciiClasses[char] + 1;
    this.pages = pages;
    this.pagesEnd = DIRECTORY_SIZE + Page.Size;
  }
}

interface UpperIndex {
  /** For a code point, a text that names the small sets that hold it. */
  readonly smallSetsOf: Map<number, string>;
  /** The other sets, each with its bit in a signature. */
  readonly wideSets: Map<CharSet, number>;
  readonly classBySignature: Map<string, number>;
  /** For each class above ASCII, the sets that hold it: sixteen wide ones in each unit, then the small ones' names. */
  readonly signatures: string[];
}

function indexSets(sets: readonly CharSet[]): UpperIndex {
  const index: UpperIndex = {
    smallSetsOf: new Map(),
    wideSets: new Map(),
    classBySignature: new Map(),
    signatures: [],
  };
  sets.forEach((set, i) => {
    const members = set.membersAboveAscii(SMALL_SET);
    if (members === undefined) index.wideSets.set(set, index.wideSets.size);
    else for (const member of members) index.smallSetsOf.set(member, `${index.smallSetsOf.get(member) ?? ""},${i}`);
  });
  return index;
}
