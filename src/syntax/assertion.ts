/** What an assertion sees behind or ahead of a position. Values from `Boundary` up are a boundary of the text, plus `BoundaryFlag`s. */
export const enum Context {
  Other = 0,
  Word = 1,
  LineFeed = 2,
  CarriageReturn = 3,
  /** A member of `Pattern.separators`. */
  Separator = 4,
  Boundary = 8,
}

/** What the caller says that a boundary of the text is not. */
export const enum BoundaryFlag {
  NotLine = 1,
  NotWord = 2,
  NotText = 4,
}

export const CONTEXT_COUNT = 16;

/** A test on the two neighbours of a position, as a truth table, so that engines need not know any syntax's rules. */
export interface Assertion {
  /** Bit `after` of entry `before` is set where it holds. */
  readonly table: readonly number[];
  /** It holds only at the start of the text. */
  readonly onlyAtStart: boolean;
  /** It holds only at the end of the text. */
  readonly onlyAtEnd: boolean;
}

const CHARACTER_CONTEXTS = (1 << Context.Boundary) - 1;

export function defineAssertion(test: (before: Context, after: Context) => boolean): Assertion {
  const table: number[] = [];
  for (let before = 0; before < CONTEXT_COUNT; before++) {
    let row = 0;
    for (let after = 0; after < CONTEXT_COUNT; after++) if (test(before, after)) row |= 1 << after;
    table.push(row);
  }
  return {
    table,
    onlyAtStart: table.every((row, before) => row === 0 || isBoundary(before)),
    onlyAtEnd: table.every((row) => (row & CHARACTER_CONTEXTS) === 0),
  };
}

export function holds(assertion: Assertion, before: Context, after: Context): boolean {
  return (assertion.table[before] & (1 << after)) !== 0;
}

export function isBoundary(context: Context): boolean {
  return context >= Context.Boundary;
}

/** A boundary of the text that `flag` has not denied. */
export function isBoundaryWithout(context: Context, flag: BoundaryFlag): boolean {
  return isBoundary(context) && (context & flag) === 0;
}
