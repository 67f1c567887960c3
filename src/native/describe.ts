import type { UnitEncoding } from "../charset/encoding.js";
import type { Alphabet } from "../compile/alphabet.js";
import type { RequiredLiterals } from "../compile/literals/required-literals.js";
import type { StateTable } from "../engine/state-table.js";
import { Context } from "../syntax/assertion.js";

/** What the addon needs of a pattern beside its tables. */
export interface Lender {
  readonly alphabet: Alphabet;
  readonly byteChars: Int32Array | undefined;
  readonly slots: Int32Array;
}

/** What a pattern has built so far. */
export interface Tables {
  /** By goal. */
  readonly forward: readonly (StateTable | undefined)[];
  readonly reverse: StateTable | undefined;
  readonly onePass: StateTable | undefined;
  readonly linked: StateTable | undefined;
  /** Unless it is 0, `linked` takes over where `onePass` stands at this NFA state. */
  readonly linkedEntry?: number;
  /** By form. */
  readonly literalSets: readonly (RequiredLiterals | undefined)[];
  /** A sealed automaton's table, and the form of its subjects. */
  readonly sealed?: Int32Array;
  readonly sealedForm?: UnitEncoding;
}

/** The arguments of the addon's `bind`, in the order of native/load-program.h. */
export function describe(source: Lender, built: Tables): unknown[] {
  const { asciiClasses, invalidClass, uniformClass, boundaryClasses, classContexts, pages, contexts } = source.alphabet;
  const { forward, reverse, onePass, linked, linkedEntry, literalSets, sealed, sealedForm } = built;
  const summary = Int32Array.from(
    [invalidClass, uniformClass, Number(contexts.merged.some((context) => context !== Context.Other))].concat(
      boundaryClasses,
      classContexts,
    ),
  );
  const tables: unknown[] = [source.slots, asciiClasses, summary, pages, source.byteChars];
  for (const table of [...forward, reverse]) tables.push(table?.cells, undefined, table?.width);
  for (const table of [onePass, linked]) tables.push(table?.cells, table?.lists.pool, table?.width);
  for (const each of literalSets)
    tables.push(each?.table, each?.length, each?.maxInnerPrefix, each?.qGrams?.bits, each?.qGrams?.shift);
  return [...tables, linkedEntry, sealed, sealedForm];
}
