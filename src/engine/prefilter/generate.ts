import type { Units } from "../../charset/encoding.js";
import { ENDS_EARLY, evaluate, readUnit } from "../../codegen/evaluate.js";
import { BYTE_COUNT } from "../../compile/literals/byte-sets.js";
import { Layout, type RequiredLiterals } from "../../compile/literals/required-literals.js";
import { type Cost, costOf, type Needles } from "../../compile/literals/scalar-plan.js";

/** False only if a whole short text holds no candidate. */
export type ScreenFunction = (units: Units, end: number) => boolean;

export interface ScreenPlan extends Cost {
  /** `undefined` where generating code is forbidden. */
  build(): ScreenFunction | undefined;
}

/** Rough times in nanoseconds. */
const NEEDLE_CALL = 11;
const LOOP = 10;
const BYTE_PAIR = 1.4;
const STRING_PAIR = 4.2;
const BYTE = 0.55;
const HIT = 18;
/** Comparing with this many keys beats a look-up. */
const FEW_BYTES = 3;

/** The cheapest screen for texts of about this length, as generated code: tables and strides are constants in it. */
export function planScreen(literals: RequiredLiterals, isString: boolean, length: number): ScreenPlan | undefined {
  if (literals.qGrams !== undefined) return undefined;
  const plans = isString ? literals.needleChoices.map((each) => byNeedles(literals, each)) : [byOffset(literals)];
  if (literals.length > 1) plans.push(byPairs(literals, isString));
  return plans.sort((a, b) => costOf(a, length) - costOf(b, length))[0];
}

/** `body` has the constants, the fingerprint's `table`, and `fits` to check a position. */
function compile(
  { table, length }: RequiredLiterals,
  isString: boolean,
  constants: object,
  body: string,
): ScreenFunction | undefined {
  const checks = Array.from({ length }, (_, offset) => {
    const lookUp = `table[${Layout.Offsets + offset * BYTE_COUNT} + (c > 255 ? (c & 255) | 128 : c)]`;
    return `c = ${readUnit(isString, `at + ${offset}`)}; if ((buckets &= ${lookUp}) === 0) return false;`;
  });
  return evaluate(
    { table, ...constants },
    `const fits = (units, end, at) => {
      if (at < 0 || at + ${length} > end) return false;
      let c = 0, buckets = 255; ${checks.join(" ")} return true;
    };
    return function screen(units, end) { ${body} return false; }`,
  );
}

function byNeedles(literals: RequiredLiterals, { needles, perUnit }: Needles): ScreenPlan {
  const loops = needles.map(({ offset }, index) => {
    const find = (from: string): string => `String.prototype.indexOf.call(units, needle${index}, ${from})`;
    return `for (let i = ${find(`${offset}`)}; i >= 0; i = ${find("i + 1")}) if (fits(units, end, i - ${offset})) return true;`;
  });
  const texts = Object.fromEntries(needles.map(({ text }, index) => [`needle${index}`, text]));
  return {
    perCall: NEEDLE_CALL * needles.length,
    perUnit,
    build: () => compile(literals, true, texts, `if (${ENDS_EARLY}) return true; ${loops.join(" ")}`),
  };
}

/** Four bytes a turn against the rarest column. The last turn overlaps the one before. */
function byOffset(literals: RequiredLiterals): ScreenPlan {
  const { offset, share } = literals.rarest;
  const first = Layout.Offsets + offset * BYTE_COUNT;
  const bytes = [...literals.table.subarray(first, first + BYTE_COUNT)].flatMap((buckets, byte) =>
    buckets ? [byte] : [],
  );
  const reads = [0, 1, 2, 3].map((offset) => readUnit(false, `i + ${offset}`));
  const misses =
    bytes.length > FEW_BYTES
      ? `(${reads.map((read) => `table[${first} + ${read}]`).join(" | ")}) === 0`
      : reads.flatMap((read) => bytes.map((byte) => `${read} !== ${byte}`)).join(" && ") || "true";
  const body = `if (end < 4) return true;
    for (let next = 0; next < end; next = (next + 4) | 0) {
      const i = Math.min(next, (end - 4) | 0);
      if (${misses}) continue;
      for (let at = i - ${offset}; at < i + ${4 - offset}; at++) if (fits(units, end, at)) return true;
    }`;
  return { perCall: LOOP, perUnit: BYTE + HIT * share, build: () => compile(literals, false, {}, body) };
}

/** A candidate spans several pairs of units, so it is enough to look at every few. No read waits for another. */
function byPairs(literals: RequiredLiterals, isString: boolean): ScreenPlan {
  const { offset, stride, share } = literals.striding;
  const body = `for (let i = ${offset + stride}; i < end; i = (i + ${stride}) | 0) {
      let pairs = byPair[((${readUnit(isString, "i - 1")} & 127) << 7) | (${readUnit(isString, "i")} & 127)];
      for (; pairs !== 0; pairs &= pairs - 1)
        if (fits(units, end, i - ${offset + 32} + Math.clz32(pairs & -pairs))) return true;
    }`;
  return {
    perCall: LOOP,
    perUnit: ((isString ? STRING_PAIR : BYTE_PAIR) + HIT * share) / stride,
    build: () => compile(literals, isString, { byPair: tabulatePairs(literals) }, body),
  };
}

/** By the low seven bits of two units: a bit for each of the stride's pairs that they may be. */
function tabulatePairs({ table, striding }: RequiredLiterals): Uint8Array {
  const pairs = new Uint8Array(1 << 14);
  for (let pair = 0; pair < striding.stride; pair++) {
    const firsts = Layout.Offsets + (striding.offset + pair) * BYTE_COUNT;
    for (let first = 0; first < BYTE_COUNT; first++) {
      for (let second = 0; table[firsts + first] !== 0 && second < BYTE_COUNT; second++) {
        if (table[firsts + first] & table[firsts + BYTE_COUNT + second])
          pairs[((first & 127) << 7) | (second & 127)] |= 1 << pair;
      }
    }
  }
  return pairs;
}
