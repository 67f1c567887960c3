import { inspect } from "node:util";
import { createContext, Script } from "node:vm";
import { boostPatterns, gnuPatterns, posixPatterns, wildcards } from "./patterns.js";
import { precompiledPatterns } from "./precompiled.js";
import { Random } from "./random.js";
import type { Target } from "./target.js";
import { cLiterals, differenceLists, formatStrings, localeNames, tables } from "./texts.js";

export const PARSERS: Readonly<Record<string, Target>> = {
  posix: posixPatterns,
  gnu: gnuPatterns,
  boost: boostPatterns,
  wildcards,
  formats: formatStrings,
  tables,
  differences: differenceLists,
  locales: localeNames,
  literals: cLiterals,
  precompiled: precompiledPatterns,
};

export interface Findings {
  runs: number;
  accepted: number;
  /** The shortest input for each kind of fault, with the error. */
  readonly faults: string[];
}

/** Inputs are checked this many at a time, and a batch that takes this long has hung. */
const BATCH = 100;
const HANG_MILLISECONDS = 60_000;

/** Tries inputs until `isDone`. Input number n depends only on the seed and on n. */
export function fuzzParser(parser: Target, seed: number, isDone: (runs: number) => boolean): Findings {
  const shortest = new Map<string, { shown: string; stack: string }>();
  let [runs, accepted] = [0, 0];
  let input: unknown;
  const note = ({ stack = "" }: Error): void => {
    const kind = stack.replace(/\d+/g, "").split("\n", 2).join();
    const shown = inspect(input, { depth: null, breakLength: Infinity, compact: true });
    if (shown.length < (shortest.get(kind)?.shown.length ?? Infinity)) shortest.set(kind, { shown, stack });
  };
  const batch = (): void => {
    for (let i = 0; i < BATCH; i++) {
      input = parser.make(new Random(seed, runs++));
      try {
        accepted += Number(parser.check(input as never));
      } catch (error) {
        note(error as Error);
      }
    }
  };
  // Only `vm` can stop a loop that never ends.
  const [script, context] = [new Script("batch()"), createContext({ batch })];
  try {
    while (!isDone(runs)) script.runInContext(context, { timeout: HANG_MILLISECONDS });
  } catch (error) {
    note(error as Error);
  }
  const faults = [...shortest.values()].map(({ shown, stack }) => `${shown}\n${stack.split("\n", 6).join("\n")}`);
  return { runs, accepted, faults };
}
