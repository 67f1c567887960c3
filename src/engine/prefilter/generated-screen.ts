import type { Units } from "../../charset/encoding.js";
import { type Fingerprint, Layout } from "../../compile/prefilter/fingerprint.js";
import { KEY_COUNT } from "../../compile/prefilter/keys.js";
import { type Cost, costOf, type Needles } from "../../compile/prefilter/scalar-plan.js";
import { ENDS_EARLY, evaluate, readUnit } from "../evaluate.js";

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
const FEW_KEYS = 3;

/** The cheapest screen for texts of about this length, as generated code: tables and strides are constants in it. */
export function planScreen(fingerprint: Fingerprint, isString: boolean, length: number): ScreenPlan | undefined {
  if (fingerprint.grams !== undefined) return undefined;
  const plans = isString
    ? fingerprint.needleChoices.map((each) => byNeedles(fingerprint, each))
    : [byColumn(fingerprint)];
  if (fingerprint.length > 1) plans.push(byPairs(fingerprint, isString));
  return plans.sort((a, b) => costOf(a, length) - costOf(b, length))[0];
}

/** `body` has the constants, the fingerprint's `table`, and `fits` to check a position. */
function compile(
  { table, length }: Fingerprint,
  isString: boolean,
  constants: object,
  body: string,
): ScreenFunction | undefined {
  const checks = Array.from({ length }, (_, column) => {
    const lookUp = `table[${Layout.Columns + column * KEY_COUNT} + (c > 255 ? (c & 255) | 128 : c)]`;
    return `c = ${readUnit(isString, `at + ${column}`)}; if ((buckets &= ${lookUp}) === 0) return false;`;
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

function byNeedles(fingerprint: Fingerprint, { needles, perUnit }: Needles): ScreenPlan {
  const loops = needles.map(({ column }, index) => {
    const find = (from: string): string => `String.prototype.indexOf.call(units, needle${index}, ${from})`;
    return `for (let i = ${find(`${column}`)}; i >= 0; i = ${find("i + 1")}) if (fits(units, end, i - ${column})) return true;`;
  });
  const texts = Object.fromEntries(needles.map(({ text }, index) => [`needle${index}`, text]));
  return {
    perCall: NEEDLE_CALL * needles.length,
    perUnit,
    build: () => compile(fingerprint, true, texts, `if (${ENDS_EARLY}) return true; ${loops.join(" ")}`),
  };
}

/** Four bytes a turn against the rarest column. The last turn overlaps the one before. */
function byColumn(fingerprint: Fingerprint): ScreenPlan {
  const { column, share } = fingerprint.rarest;
  const first = Layout.Columns + column * KEY_COUNT;
  const keys = [...fingerprint.table.subarray(first, first + KEY_COUNT)].flatMap((buckets, key) =>
    buckets ? [key] : [],
  );
  const reads = [0, 1, 2, 3].map((offset) => readUnit(false, `i + ${offset}`));
  const misses =
    keys.length > FEW_KEYS
      ? `(${reads.map((read) => `table[${first} + ${read}]`).join(" | ")}) === 0`
      : reads.flatMap((read) => keys.map((key) => `${read} !== ${key}`)).join(" && ") || "true";
  const body = `if (end < 4) return true;
    for (let next = 0; next < end; next = (next + 4) | 0) {
      const i = Math.min(next, (end - 4) | 0);
      if (${misses}) continue;
      for (let at = i - ${column}; at < i + ${4 - column}; at++) if (fits(units, end, at)) return true;
    }`;
  return { perCall: LOOP, perUnit: BYTE + HIT * share, build: () => compile(fingerprint, false, {}, body) };
}

/** A candidate spans several pairs of units, so it is enough to look at every few. No read waits for another. */
function byPairs(fingerprint: Fingerprint, isString: boolean): ScreenPlan {
  const { column, stride, share } = fingerprint.striding;
  const body = `for (let i = ${column + stride}; i < end; i = (i + ${stride}) | 0) {
      let pairs = byPair[((${readUnit(isString, "i - 1")} & 127) << 7) | (${readUnit(isString, "i")} & 127)];
      for (; pairs !== 0; pairs &= pairs - 1)
        if (fits(units, end, i - ${column + 32} + Math.clz32(pairs & -pairs))) return true;
    }`;
  return {
    perCall: LOOP,
    perUnit: ((isString ? STRING_PAIR : BYTE_PAIR) + HIT * share) / stride,
    build: () => compile(fingerprint, isString, { byPair: tabulatePairs(fingerprint) }, body),
  };
}

/** By the low seven bits of two units: a bit for each of the stride's pairs that they may be. */
function tabulatePairs({ table, striding }: Fingerprint): Uint8Array {
  const pairs = new Uint8Array(1 << 14);
  for (let pair = 0; pair < striding.stride; pair++) {
    const firsts = Layout.Columns + (striding.column + pair) * KEY_COUNT;
    for (let first = 0; first < KEY_COUNT; first++) {
      for (let second = 0; table[firsts + first] !== 0 && second < KEY_COUNT; second++) {
        if (table[firsts + first] & table[firsts + KEY_COUNT + second])
          pairs[((first & 127) << 7) | (second & 127)] |= 1 << pair;
      }
    }
  }
  return pairs;
}
