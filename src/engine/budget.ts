const BASE_STEPS = 100_000_000;
const STEPS_PER_UNIT = 128;
const BYTES_PER_STEP = 8;
const MAX_BYTES = 768 * 2 ** 20;

/** The work that a search may still do. A step is about one simple instruction of a backtracker. */
export class Budget {
  remaining: number;
  /** What a backtracker's stacks and memo may take at one time. */
  readonly maxBytes: number;

  /** Without `steps`, the budget grows with the `length` of the text that is searched. */
  constructor(steps: number | undefined, length: number) {
    this.remaining = steps ?? BASE_STEPS + STEPS_PER_UNIT * length;
    this.maxBytes = Math.min(BYTES_PER_STEP * this.remaining + 2 ** 16, MAX_BYTES);
  }
}
