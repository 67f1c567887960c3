export const MIN_SLICE = 16;
/** Small enough that text which suddenly costs a hundred times as much still makes no long pause. */
export const MAX_SLICE: number = 1 << 15;

/** How many units one search should read before it yields. */
export interface Pace {
  units: number;
}

/** Work that yields between its slices. */
export type Sliced<T> = Generator<undefined, T, undefined>;
