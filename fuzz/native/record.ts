/** Catches what the engine really asks of the addon, in the format that recording.h reads. */
import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { type Addon, addon } from "../../src/native/addon.js";
import { Register } from "../../src/native/registers.js";
import type { Pattern } from "../../src/syntax/ast.js";
import { PatternError } from "../../src/syntax/errors.js";
import { longCases, searchesOf } from "../../test/engine/long-subjects.js";
import { EAGER, matcherFor, run, SEALED } from "../../test/engine/variants.js";
import { parse } from "../../test/oracle/posix.js";

/** One call of the addon. Together, `tables` and `call` are a step of a recording. */
export interface Request {
  readonly kind: (typeof KINDS)[number];
  readonly tables: Buffer;
  readonly call: Buffer;
  /** The arrays that the call's results go into. */
  readonly registers: Int32Array;
  readonly slots: Int32Array;
}

/** Must carry out the call, for instance with `callAddon`. */
export type Interceptor = (request: Request, callAddon: () => void) => void;

type Value = ArrayBufferView | number | undefined;

/** In the order of recording.h's kinds. */
const KINDS = ["exec", "advance", "sweep", "line"] as const;
const CALLS = KINDS.flatMap((kind) => [`${kind}Bytes`, `${kind}String`]);
/** A sweep cuts a text of this length into pieces. */
const SWEPT_LENGTH = 7000;
const NEVER_NATIVE = { tuning: { warmAfter: Infinity, sweepAfter: Infinity } };

export function record(values: readonly Value[]): Buffer {
  const word = (value: number): Buffer => Buffer.from(Int32Array.of(value).buffer);
  const fields = values.map((value) => {
    if (value === undefined) return Buffer.alloc(0);
    return typeof value === "number" ? word(value) : Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  });
  return Buffer.concat([word(fields.length), ...fields.flatMap((field) => [word(field.length), field])]);
}

function intercepting({ calls, registers }: Addon, intercept: Interceptor, action: () => void): void {
  const original = { ...calls };
  const bound: Value[][] = [];
  calls.bind = (index, ...tables) => {
    bound[index] = tables as Value[];
    original.bind(index, ...tables);
  };
  for (const [kind, name] of CALLS.entries()) {
    calls[name] = (subject: string | Uint8Array) => {
      const [slots, ...rest] = bound[registers[Register.Program]] as [Int32Array, ...Value[]];
      const header = Int32Array.of(kind, registers.length - Register.Offsets);
      const units = typeof subject === "string" ? Buffer.from(subject, "utf16le") : subject;
      const call = record([header, registers.subarray(0, Register.Offsets), slots, units]);
      // The engine fills its tables in place, so they are read again for each call.
      intercept({ kind: KINDS[kind >> 1], tables: record([undefined, ...rest]), call, registers, slots }, () =>
        original[name](subject as never),
      );
    };
  }
  try {
    action();
  } finally {
    Object.assign(calls, original);
  }
}

/** Searches with `count` random patterns, and throws unless the answers are those of JavaScript alone. */
export function searchThrough(intercept: Interceptor, count: number, seed: number): void {
  const loaded = addon();
  if (loaded === null) throw new Error("recording needs the addon");
  for (const [i, { source, cflags, locale, inputs }] of fc.sample(longCases, { seed, numRuns: count }).entries()) {
    let pattern: Pattern;
    try {
      pattern = parse(source, cflags, locale);
    } catch (error) {
      if (error instanceof PatternError) continue;
      throw error;
    }
    const groups = pattern.groupCount + 1;
    const isSealed = i % 5 < 2;
    const { subject } = inputs[0];
    const long =
      typeof subject === "string"
        ? "".padEnd(SWEPT_LENGTH, subject)
        : Buffer.alloc(SWEPT_LENGTH, subject.length > 0 ? subject : 0);
    const sweeps = (matcher) =>
      isSealed && !matcher.backtracks ? [matcher.count(long), [...matcher.all(long, 1)]] : [];
    const searches = (matcher) =>
      inputs.map((input) => [
        matcher.count(input.subject),
        [1, groups].map((wanted) => [...matcher.all(input.subject, wanted)]),
        searchesOf(input).map((search) => [0, groups].map((wanted) => run(matcher, input.subject, wanted, search))),
      ]);
    const answers = (matcher) => [searches(matcher), sweeps(matcher)];
    const expected = answers(matcherFor(pattern, NEVER_NATIVE));
    const tuning = {
      ...(isSealed ? { ...EAGER, ...SEALED } : EAGER),
      maxWindow: i % 4 ? 8192 : 100,
      onePass: i % 3 > 0,
      alwaysScreens: i % 2 > 0,
    };
    const matcher = matcherFor(pattern, { tuning });
    // In the first round the addon often finds a step missing. In the second it does all the work.
    intercepting(loaded, intercept, () => {
      for (const round of [1, 2]) deepStrictEqual([source, round, answers(matcher)], [source, round, expected]);
    });
  }
}
