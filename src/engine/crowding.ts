/**
 * Tells a lazy automaton when to leave a search to the counting engines. Unrolled, a long count can put a thread in each
 * copy of its body, and then building states takes time quadratic in the count.
 */
export class Crowding {
  /** A state with more than `limit` numbers in it is crowded. Crowded states may hold `allowance` numbers in all. */
  constructor(
    private readonly limit: number,
    private allowance: number,
  ) {}

  /** Notes that a state of this size was built. */
  charge(size: number): void {
    if (size > this.limit) this.allowance -= size;
  }

  /** Lets the automaton grow further. */
  grant(size: number): void {
    this.allowance += size;
  }

  /** Whether to work out no step from a state of this size. */
  refuses(size: number): boolean {
    return size > this.limit && this.allowance < 0;
  }
}
