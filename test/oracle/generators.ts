/** fast-check generators of valid patterns, as source text, and of subjects that are likely to match them. */
import fc from "fast-check";

export interface PatternOptions {
  /** A BRE (with `\|`, `\+` and `\?`) instead of an ERE. */
  readonly basic?: boolean;
  /** The sources of one-character expressions; the same in both syntaxes. */
  readonly atoms?: readonly string[];
  /** The sources of zero-width tests. */
  readonly assertions?: readonly string[];
  readonly backrefs?: boolean;
  /** `*?` and its kin; only in an ERE. */
  readonly minimal?: boolean;
  /** How deep groups nest. */
  readonly depth?: number;
}

export const PLAIN_ATOMS = ["a", "b", "a", "b", "c", ".", "[ab]", "[^a]"];
export const TEXT_ATOMS = ["a", "b", "A", " ", "\n", ".", "[^a]", "[a-c]", "\\w", "\\W", "\\s", "[[:upper:]]"];
export const UNICODE_ATOMS = [
  "a",
  "s",
  "é",
  "É",
  "σ",
  "€",
  "😀",
  "𐐀",
  ".",
  "[^é]",
  "[à-😀]",
  "\\w",
  "\\W",
  "[[:alpha:]]",
];
export const ANCHORS = ["^", "$"];
export const ASSERTIONS = [...ANCHORS, ...ANCHORS, "\\b", "\\B", "\\<", "\\>", "\\`", "\\'"];

export const PLAIN_LETTERS = ["a", "b", "a", "b", "c"];
export const TEXT_LETTERS = ["a", "b", "a", "A", "B", " ", "\n", "_", "\r", "\0"];
/** With both halves of a surrogate pair on their own, and characters whose other case has another width. */
export const UNICODE_LETTERS = [..."asSſéÉσςΣ€😀𐐀𐐨 \n", "\ud83d", "\ude00"];
/** Stray, truncated, overlong, surrogate and out-of-range sequences. */
export const INVALID_UTF8 = [
  [0xff],
  [0x80],
  [0xa9],
  [0xc3],
  [0xe2, 0x82],
  [0xf0, 0x9f, 0x98],
  [0xc1, 0xa1],
  [0xe0, 0x81, 0xa1],
  [0xed, 0xa0, 0x80],
  [0xf4, 0x90, 0x80, 0x80],
];

/** As an ERE spells them. */
const REPEATS = ["*", "*", "*", "+", "+", "?", "?", "{2}", "{0,2}", "{1,2}", "{2,}", "{2,3}", "{1}", "{0}"];

type Branches = readonly (readonly Piece[])[];
type Operand = { atom: string } | { assertion: string } | { backref: number } | { group: Branches };

interface Piece {
  readonly operand: Operand;
  readonly repeat: string;
  readonly minimal: boolean;
}

export function patterns(options: PatternOptions = {}): fc.Arbitrary<string> {
  return branches(options, options.depth ?? 2).map(
    (tree) => new Writer(options.basic ?? false).branches(tree, []).source,
  );
}

export function subjects(letters: readonly string[] = PLAIN_LETTERS, maxLength = 8): fc.Arbitrary<string> {
  return fc.array(fc.constantFrom(...letters), { maxLength, size: "max" }).map((parts) => parts.join(""));
}

/** UTF-8 with invalid sequences mixed in. */
export function damagedSubjects(letters: readonly string[] = UNICODE_LETTERS, maxLength = 8): fc.Arbitrary<Uint8Array> {
  const valid = fc.constantFrom(...letters).map((letter) => [...Buffer.from(letter)]);
  const part = fc.oneof({ arbitrary: valid, weight: 3 }, { arbitrary: fc.constantFrom(...INVALID_UTF8), weight: 1 });
  return fc.array(part, { maxLength, size: "max" }).map((parts) => Uint8Array.from(parts.flat()));
}

/** Parameters for `fc.assert`: a fixed seed unless REGCOMP_SEED gives one, and more runs under REGCOMP_THOROUGH. */
export function seeded(runs: number): { seed: number; numRuns: number } {
  const { REGCOMP_SEED = 1003, REGCOMP_THOROUGH, REGCOMP_RUNS } = process.env;
  return {
    seed: Number(REGCOMP_SEED),
    numRuns: Number(REGCOMP_RUNS ?? (REGCOMP_THOROUGH ? 6 * runs : Math.ceil(runs / 4))),
  };
}

function branches(options: PatternOptions, depth: number): fc.Arbitrary<Branches> {
  const { atoms = PLAIN_ATOMS, assertions = [], backrefs = false, minimal = false, basic = false } = options;
  const operands: fc.WeightedArbitrary<Operand>[] = [
    { weight: 8, arbitrary: fc.record({ atom: fc.constantFrom(...atoms) }) },
  ];
  if (assertions.length > 0) {
    operands.push({ weight: 2, arbitrary: fc.record({ assertion: fc.constantFrom(...assertions) }) });
  }
  if (backrefs) operands.push({ weight: 4, arbitrary: fc.record({ backref: fc.nat(8) }) });
  if (depth > 0)
    operands.push({ weight: 4 + 2 * depth, arbitrary: fc.record({ group: branches(options, depth - 1) }) });
  const piece = fc.record({
    operand: fc.oneof({ withCrossShrink: true }, ...operands),
    repeat: fc.oneof({ withCrossShrink: true }, fc.constant(""), fc.constantFrom(...REPEATS)),
    minimal: minimal && !basic ? fc.boolean() : fc.constant(false),
  });
  const sequence = fc.oneof(
    { weight: 1, arbitrary: fc.constant([]) },
    { weight: 14, arbitrary: fc.array(piece, { minLength: 1, maxLength: depth > 0 ? 3 : 2 }) },
  );
  return fc.oneof(
    { withCrossShrink: true },
    { weight: 3, arbitrary: fc.tuple(sequence) },
    { weight: 2, arbitrary: fc.array(sequence, { minLength: 2, maxLength: 3 }) },
  );
}

/** Source text, and the groups that a back-reference after it may name. */
interface Written {
  readonly source: string;
  readonly closed: readonly number[];
}

class Writer {
  private groupCount = 0;

  constructor(private readonly basic: boolean) {}

  branches(tree: Branches, closed: readonly number[]): Written {
    const written = tree.map((pieces) =>
      pieces.reduce<Written>((before, piece) => this.append(before, piece), { source: "", closed }),
    );
    return {
      source: written.map(({ source }) => source).join(this.operator("|")),
      closed: [...new Set(written.flatMap((branch) => branch.closed))],
    };
  }

  private append({ source, closed }: Written, { operand, repeat, minimal }: Piece): Written {
    if ("assertion" in operand) return { source: source + operand.assertion, closed };
    const suffix = this.operator(repeat) + (repeat && minimal ? "?" : "");
    if ("atom" in operand) return { source: source + operand.atom + suffix, closed };
    if ("backref" in operand) {
      const reference = closed.length > 0 ? `\\${closed[operand.backref % closed.length]}` : "a";
      return { source: source + reference + suffix, closed };
    }
    const index = ++this.groupCount;
    const body = this.branches(operand.group, closed);
    return {
      source: source + this.operator("(") + body.source + this.operator(")") + suffix,
      closed: index <= 9 ? [...body.closed, index] : body.closed,
    };
  }

  private operator(extended: string): string {
    return this.basic ? extended.replace(/[(){}|+?]/g, "\\$&") : extended;
  }
}
