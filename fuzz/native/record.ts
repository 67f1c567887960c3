/** Records what the engine really asks of the addon, in the format that recording.h reads. */
import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { type Addon, addon } from "../../src/backend/addon.js";
import { Register } from "../../src/backend/registers.js";
import type { Pattern } from "../../src/syntax/ast.js";
import { PatternError } from "../../src/syntax/errors.js";
import { longCases, searchesOf } from "../../test/engine/long-subjects.js";
import { EAGER, matcherFor, run } from "../../test/engine/variants.js";
import { parse } from "../../test/oracle/posix.js";

export interface Step {
  readonly tables: Buffer;
  readonly call: Buffer;
  readonly result: Buffer;
}

type Value = ArrayBufferView | number | undefined;

/** In the order of recording.h's kinds. */
const CALLS = ["execBytes", "advanceBytes", "execString", "advanceString"] as const;
const NEVER_NATIVE = { tuning: { warmAfter: Infinity } };

function record(values: readonly Value[]): Buffer {
  const word = (value: number): Buffer => Buffer.from(Int32Array.of(value).buffer);
  const fields = values.map((value) => {
    if (value === undefined) return Buffer.alloc(0);
    return typeof value === "number" ? word(value) : Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  });
  return Buffer.concat([word(fields.length), ...fields.flatMap((field) => [word(field.length), field])]);
}

export function serialize(steps: readonly Step[]): Buffer {
  const same = record([]);
  return Buffer.concat(
    steps.flatMap(({ tables, call, result }, i) => [steps[i - 1]?.tables.equals(tables) ? same : tables, call, result]),
  );
}

function watch({ calls, registers }: Addon, action: () => void): Step[] {
  const steps: Step[] = [];
  const original = { ...calls };
  const bound: Value[][] = [];
  calls.bind = (index, ...tables) => {
    bound[index] = tables as Value[];
    original.bind(index, ...tables);
  };
  for (const [kind, name] of CALLS.entries()) {
    calls[name] = (subject: string | Uint8Array) => {
      const [slots, ...rest] = bound[registers[Register.Program]];
      const header = Int32Array.of(kind, registers.length - Register.Offsets);
      const units = typeof subject === "string" ? Buffer.from(subject, "utf16le") : subject;
      const call = record([header, registers.subarray(0, Register.Offsets), slots, units]);
      original[name](subject as never);
      const offsets = kind & 1 ? 2 * Math.max(registers[Register.Wanted], 0) * registers[Register.Count] : 0;
      const result = record([registers.subarray(0, Register.Offsets + offsets), slots]);
      // The engine fills its tables in place, so they are copied for each call.
      const tables = record([undefined, ...rest]);
      const previous = steps.at(-1)?.tables;
      steps.push({ tables: previous?.equals(tables) ? previous : tables, call, result });
    };
  }
  try {
    action();
  } finally {
    Object.assign(calls, original);
  }
  return steps;
}

/** The calls of some searches with `count` random patterns. Their answers are checked against JavaScript's. */
export function recordSearches(count: number, seed: number): Step[] {
  const loaded = addon();
  if (loaded === null) throw new Error("recording needs the addon");
  return fc.sample(longCases, { seed, numRuns: count }).flatMap(({ source, cflags, locale, inputs }, i) => {
    let pattern: Pattern;
    try {
      pattern = parse(source, cflags, locale);
    } catch (error) {
      if (error instanceof PatternError) return [];
      throw error;
    }
    const groups = pattern.groupCount + 1;
    const answers = (matcher) =>
      inputs.map((input) => [
        [...matcher.all(input.subject, groups)],
        searchesOf(input).map((search) => [0, groups].map((wanted) => run(matcher, input.subject, wanted, search))),
      ]);
    const expected = answers(matcherFor(pattern, NEVER_NATIVE));
    const matcher = matcherFor(pattern, { tuning: { ...EAGER, maxWindow: i % 4 ? 8192 : 100, onePass: i % 3 > 0 } });
    // In the first round the addon often finds a step missing. In the second it does all the work.
    const steps = watch(loaded, () => deepStrictEqual([answers(matcher), answers(matcher)], [expected, expected]));
    return steps.filter((_, index) => index < 20 || index >= steps.length - 60);
  });
}
