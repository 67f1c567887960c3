// Prefilters for short texts, as generated JavaScript. On a line of text, setting up a vector search costs more than it
// saves, so these look for the required literals with `indexOf` or a plain loop whose tables and strides are constants.

import type { Units } from "../../charset/encoding.js";
import { type Code, constant, ENDS_EARLY, evaluate, join, js, readUnit } from "../../codegen/javascript.js";
import { BYTE_COUNT } from "../../compile/literals/byte-sets.js";
import { Layout, type RequiredLiterals } from "../../compile/literals/required-literals.js";
import { type Cost, costOf, type Needles } from "../../compile/literals/scalar-plan.js";

/** False only if the text holds no candidate for a match. */
export type PrefilterFunction = (units: Units, from: number, end: number) => boolean;

export interface PrefilterPlan extends Cost {
  /** `undefined` if the host refuses generated code. */
  build(): PrefilterFunction | undefined;
}

/** Rough times in nanoseconds. */
const NEEDLE_CALL = 11;
const LOOP = 10;
const BYTE_PAIR = 1.4;
const STRING_PAIR = 4.2;
const BYTE = 0.55;
const HIT = 18;
/** Comparing with this many bytes beats a look-up. */
const FEW_BYTES = 3;

/** The cheapest prefilter for texts of about this length. */
export function planPrefilter(
  literals: RequiredLiterals,
  isString: boolean,
  length: number,
): PrefilterPlan | undefined {
  if (literals.qGrams !== undefined) return undefined;
  const plans = isString ? literals.needleChoices.map((each) => byNeedles(literals, each)) : [byRarestOffset(literals)];
  if (literals.length > 1) plans.push(byPairs(literals, isString));
  return plans.sort((a, b) => costOf(a, length) - costOf(b, length))[0];
}

/** `body` can use the literals' `table`, and `fits` to ask whether one of them may start at a position. */
function compile({ table, length }: RequiredLiterals, isString: boolean, body: Code): PrefilterFunction | undefined {
  const checks = Array.from({ length }, (_, offset) => {
    const lookUp = js`table[${Layout.Offsets + offset * BYTE_COUNT} + (c > 255 ? (c & 255) | 128 : c)]`;
    return js`c = ${readUnit(isString, js`at + ${offset}`)}; if ((buckets &= ${lookUp}) === 0) return false;`;
  });
  return evaluate(js`const table = ${constant(table)};
    const fits = (units, end, at) => {
      if (at < 0 || at + ${length} > end) return false;
      let c = 0, buckets = 255; ${checks} return true;
    };
    return function prefilter(units, from, end) { ${body} return false; }`);
}

function byNeedles(literals: RequiredLiterals, { needles, perUnit }: Needles): PrefilterPlan {
  const loops = needles.map(({ text, offset }) => {
    const find = (at: Code): Code => js`String.prototype.indexOf.call(units, ${constant(text)}, ${at})`;
    return js`for (let i = ${find(js`from + ${offset}`)}; i >= 0; i = ${find(js`i + 1`)}) if (fits(units, end, i - ${offset})) return true;`;
  });
  return {
    perCall: NEEDLE_CALL * needles.length,
    perUnit,
    build: () => compile(literals, true, js`if (${ENDS_EARLY}) return true; ${loops}`),
  };
}

/** Tests four bytes a turn against those that the literals have at one offset. The last turn overlaps the one before. */
function byRarestOffset(literals: RequiredLiterals): PrefilterPlan {
  const { offset, share } = literals.rarest;
  const first = Layout.Offsets + offset * BYTE_COUNT;
  const bytes = [...literals.table.subarray(first, first + BYTE_COUNT)].flatMap((buckets, byte) =>
    buckets ? [byte] : [],
  );
  const reads = [0, 1, 2, 3].map((offset) => readUnit(false, js`i + ${offset}`));
  const lookUps = reads.map((read) => js`table[${first} + ${read}]`);
  const misses =
    bytes.length > FEW_BYTES
      ? js`(${join(lookUps, js`|`)}) === 0`
      : js`${reads.flatMap((read) => bytes.map((byte) => js`${read} !== ${byte} &&`))} true`;
  const body = js`if (end < 4) return true;
    for (let next = from; next < end; next = (next + 4) | 0) {
      const i = Math.min(next, (end - 4) | 0);
      if (${misses}) continue;
      for (let at = i - ${offset}; at < i + ${4 - offset}; at++) if (fits(units, end, at)) return true;
    }`;
  return { perCall: LOOP, perUnit: BYTE + HIT * share, build: () => compile(literals, false, body) };
}

/** A literal spans several pairs of units, so it is enough to look at every few. No read waits for another. */
function byPairs(literals: RequiredLiterals, isString: boolean): PrefilterPlan {
  const { offset, stride, share } = literals.striding;
  const pair = js`((${readUnit(isString, js`i - 1`)} & 127) << 7) | (${readUnit(isString, js`i`)} & 127)`;
  const body = (): Code => js`for (let i = (from + ${offset + stride}) | 0; i < end; i = (i + ${stride}) | 0) {
      for (let pairs = ${constant(tabulatePairs(literals))}[${pair}]; pairs !== 0; pairs &= pairs - 1)
        if (fits(units, end, i - ${offset + 32} + Math.clz32(pairs & -pairs))) return true;
    }`;
  return {
    perCall: LOOP,
    perUnit: ((isString ? STRING_PAIR : BYTE_PAIR) + HIT * share) / stride,
    build: () => compile(literals, isString, body()),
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
