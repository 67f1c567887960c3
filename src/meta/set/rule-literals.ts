// Chooses for each member of a set a few literals, one of which every match of it holds. They may lie anywhere in it.

import type { CharSet } from "../../charset/char-set.js";
import { Ascii } from "../../charset/encoding.js";
import { Frequencies } from "../../compile/literals/frequencies.js";
import { itemsOf } from "../../compile/simplify.js";
import { Holds, type Node } from "../../syntax/ast.js";
import { KEY_END } from "../literals/spelling.js";

const LIMIT = {
  /** How many ways one stretch may be spelled, how many members a set may have to count, and how many literals a rule. */
  spellings: 8,
  setMembers: 3,
  literals: 64,
  /** A shorter literal lets too much through. */
  shortest: 3,
  longest: 64,
  /** How far into alternations and repetitions it looks, which bounds the recursion. */
  depth: 4,
} as const;

/** A filter can take longer strides over the text if no literal is shorter than this. */
const GOOD_LENGTH = 8;
/** These are guesses at how often a literal turns up, for each position of a text. */
const SHORT_PENALTY = 1e-6;
const SHARED_PENALTY = 1e-2;
const TOO_COMMON = 2e-3;
/** Neighbouring characters go together more often than their frequencies say. */
const DEPENDENCE = 0.8;
const GRAM = 4;
/** A rule of so few pieces may be all literals, which is worth finding out. */
const FEW_PIECES = 4;
const CASE_BIT = 0x20;
/** A letter that stands for both its cases is this plus its small form: a lone surrogate, which no literal has. */
const FIRST_FOLDED = 0xdc00;
const FOLDED = /\p{Surrogate}/u;
/** A character above ASCII is taken to be as common as this one. */
const COMMON_LETTER = 0x64;

export interface RuleLiterals {
  readonly literals: readonly string[];
  /** They are all that the rule matches, if case is ignored just where `foldsCase` says. */
  readonly isWhole: boolean;
  /** Whether some letters stand for both their cases, and whether some do not. */
  readonly foldsCase: boolean;
  readonly heedsCase: boolean;
  /** The item of the rule's concatenation in which they start. */
  readonly item: number;
}

/** One of these is in every match of a part. */
interface Choice {
  readonly literals: readonly string[];
  readonly item: number;
  readonly isWhole: boolean;
}

export class LiteralChooser {
  /** Characters above ASCII that are another case of a letter in a literal. A text with one cannot be judged. */
  readonly doubtful: Set<number> = new Set();
  private readonly frequencies = new Frequencies([]);
  /** By hash, in how many rules each few characters occur, and the last of those. Rules that share words meet texts with them. */
  private readonly gramCounts = new Int32Array(1 << 16);
  private readonly gramRules = new Int32Array(1 << 16);
  private readonly spellingsOfSets = new Map<CharSet, readonly string[] | undefined>();
  private ruleCount = 0;

  /** `undefined` for a rule that has no good ones. */
  choose(rules: readonly Node[]): (RuleLiterals | undefined)[] {
    this.ruleCount = rules.length;
    const stretches = rules.map((rule) => this.stretchesOf(rule, 0));
    for (const [rule, some] of stretches.entries())
      for (const { literals } of some) this.countGrams(literals[0], rule + 1);
    return rules.map((rule, i) => {
      const best = this.best(rule, stretches[i], 0);
      if (best === undefined) return undefined;
      const isWhole = best.isWhole && !(rule.holds & Holds.Assertion);
      const foldsCase = best.literals.some((literal) => FOLDED.test(literal));
      const heedsCase = best.literals.some((literal) => /[A-Za-z]/.test(literal));
      return { literals: best.literals.map(unfolded), isWhole, foldsCase, heedsCase, item: best.item };
    });
  }

  private best(node: Node, stretches: readonly Choice[], depth: number): Choice | undefined {
    let best: Choice | undefined;
    let lowest = TOO_COMMON;
    const consider = (choice: Choice): void => {
      const rate =
        choice.literals.reduce((sum, literal) => sum + this.rateOf(literal), 0) /
        (choice.isWhole && depth === 0 ? 2 : 1);
      if (rate < lowest) [best, lowest] = [choice, rate];
    };
    stretches.forEach(consider);
    for (const [item, part] of itemsOf(node).entries()) {
      const isRequired =
        part.kind === "alternation" || part.kind === "concat" || (part.kind === "repeat" && part.value.min > 0);
      if (
        !isRequired ||
        depth === LIMIT.depth ||
        part.minLength < LIMIT.shortest ||
        part.children.length > LIMIT.literals
      )
        continue;
      const branches = part.kind === "concat" ? [part] : part.children;
      const choices = branches.map((branch) => this.best(branch, this.stretchesOf(branch, depth + 1), depth + 1));
      if (choices.includes(undefined)) continue;
      const literals = choices.flatMap((choice) => (choice as Choice).literals);
      const isWhole = part === node && part.kind === "alternation" && choices.every((choice) => choice?.isWhole);
      if (literals.length <= LIMIT.literals) consider({ literals, item, isWhole });
    }
    return best;
  }

  /** The runs of a node's items that have few spellings. */
  private stretchesOf(node: Node, depth: number): Choice[] {
    const pieces: { spellings: readonly string[] | undefined; item: number }[] = [];
    for (const [item, part] of itemsOf(node).entries()) {
      const spellings = this.spellingsOf(part, depth);
      const last = pieces.at(-1);
      if (spellings?.length === 1 && last?.spellings?.length === 1 && last.spellings[0].length < LIMIT.longest) {
        last.spellings = [last.spellings[0] + spellings[0]];
      } else pieces.push({ spellings, item });
    }
    const stretches: Choice[] = [];
    // Joining pieces makes more literals, which is worth it only where they are short.
    const hasLong = pieces.some(({ spellings }) => spellings?.length === 1 && spellings[0].length > 2 * GOOD_LENGTH);
    const most = hasLong && pieces.length > FEW_PIECES ? 1 : LIMIT.spellings;
    for (let first = 0; first < pieces.length; first++) {
      let literals: readonly string[] | undefined = [""];
      for (
        let last = first;
        last < Math.min(pieces.length, first + most) && literals[0].length < LIMIT.longest;
        last++
      ) {
        literals = product(literals, pieces[last].spellings);
        if (literals === undefined) break;
        const isWhole = first === 0 && last === pieces.length - 1;
        if (literals.every(({ length }) => length >= LIMIT.shortest))
          stretches.push({ literals, item: pieces[first].item, isWhole });
      }
    }
    return stretches;
  }

  /** All that the node matches, or `undefined` if that is much. An assertion counts as always holding. */
  private spellingsOf(node: Node, depth: number): readonly string[] | undefined {
    if (node.kind === "chars") return this.spellingsOfSet(node.value);
    if (node.maxLength === 0) return [""];
    if (node.maxLength > LIMIT.longest || depth === LIMIT.depth) return undefined;
    const parts = node.children.map((child) => this.spellingsOf(child, depth + 1));
    if (parts.includes(undefined)) return undefined;
    if (node.kind === "concat") return parts.reduce(product, [""]);
    let all = (parts as string[][]).flat();
    if (node.kind === "repeat") {
      const { min, max } = node.value;
      all = [];
      for (
        let count = 0, power: readonly string[] | undefined = [""];
        count <= max;
        count++, power = product(power, parts[0])
      ) {
        if (power === undefined) return undefined;
        if (count >= min) all.push(...power);
      }
    }
    return all.length <= LIMIT.spellings ? all : undefined;
  }

  private spellingsOfSet(set: CharSet): readonly string[] | undefined {
    if (!this.spellingsOfSets.has(set)) this.spellingsOfSets.set(set, this.spell(set));
    return this.spellingsOfSets.get(set);
  }

  private spell(set: CharSet): readonly string[] | undefined {
    const above = set.membersAboveAscii(LIMIT.setMembers + 1);
    const ascii: number[] = [];
    for (let codePoint = 0; codePoint < Ascii.End; codePoint++) if (set.has(codePoint)) ascii.push(codePoint);
    if (above === undefined || set.has(KEY_END) || above.some((codePoint) => codePoint >> 11 === 0x1b))
      return undefined;
    const [capital, small] = ascii;
    if (ascii.length === 2 && capital >= 0x41 && capital <= 0x5a && small === capital + CASE_BIT) {
      for (const codePoint of above) this.doubtful.add(codePoint);
      return [String.fromCharCode(FIRST_FOLDED + small)];
    }
    const members = ascii.concat(above);
    return members.length > 0 && members.length <= LIMIT.setMembers
      ? members.map((codePoint) => String.fromCodePoint(codePoint))
      : undefined;
  }

  private countGrams(literal: string, rule: number): void {
    for (let length: number = LIMIT.shortest; length <= GRAM; length++) {
      for (let at = 0; at + length <= literal.length; at++) {
        const hash = gramAt(literal, at, length);
        if (this.gramRules[hash] !== rule) this.gramCounts[hash]++;
        this.gramRules[hash] = rule;
      }
    }
  }

  private rateOf(literal: string): number {
    let share = 1;
    let sharers = Infinity;
    const gram = Math.min(GRAM, literal.length);
    for (let at = 0; at < literal.length; at++) {
      const unit = literal.charCodeAt(at);
      share *= this.frequencies.ofByte(
        unit < Ascii.End || unit >> 7 === FIRST_FOLDED >> 7 ? unit & 0x7f : COMMON_LETTER,
      );
      if (at + gram <= literal.length)
        sharers = Math.min(sharers, Math.max(this.gramCounts[gramAt(literal, at, gram)] - 1, 0));
    }
    const shortfall = Math.max(GOOD_LENGTH - literal.length, 0);
    return (
      share ** DEPENDENCE +
      SHORT_PENALTY * shortfall +
      (SHARED_PENALTY * Math.min(sharers / this.ruleCount, 1)) / LIMIT.spellings
    );
  }
}

function unfolded(literal: string): string {
  return literal.replace(/\p{Surrogate}/gu, (letter) => String.fromCharCode(letter.charCodeAt(0) - FIRST_FOLDED));
}

function gramAt(literal: string, at: number, length: number): number {
  let hash = 0;
  for (let i = at; i < at + length; i++) hash = Math.imul(hash + literal.charCodeAt(i), 0x9e3779b1);
  return hash >>> 16;
}

function product(
  firsts: readonly string[] | undefined,
  seconds: readonly string[] | undefined,
): readonly string[] | undefined {
  if (firsts === undefined || seconds === undefined || firsts.length * seconds.length > LIMIT.spellings)
    return undefined;
  return firsts.flatMap((first) => seconds.map((second) => first + second));
}
