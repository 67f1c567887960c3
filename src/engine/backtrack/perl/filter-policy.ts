// Costs are in the time that a backtracker takes to pass over a unit at which no match can start.
const CALL_COST = 100;
/** The automata read a match forwards and then backwards. */
const COST_PER_MATCHED_UNIT = 6;
const MAX_CREDIT = 8 * CALL_COST;
/** How many starts are tried before the filter is first asked. A short text is soon over without it. */
const FIRST_STARTS = 64;
const RESTING_STARTS = 8192;

/** How much more a unit of ordinary text costs if attempts start at letters, at spaces or at digits. */
function startCost(guard: Uint8Array): number {
  return 6 * guard[0x65] + 2 * guard[0x20] + 2 * guard[0x31];
}

/** Decides when automata should propose the starts. They lose where most of what they propose would be found as soon. */
export class FilterPolicy {
  private credit = 0;
  /** The last start that is tried without the filter, or `undefined` before the first search. */
  private restEnd: number | undefined = undefined;

  /** With `isExact`, every start that the filter proposes has a match, so it is always asked first. */
  constructor(private readonly isExact: boolean) {}

  /** Another text follows. */
  reset(): void {
    this.credit = 0;
    this.restEnd = undefined;
  }

  resume(): void {
    this.restEnd = -1;
  }

  /** The last start to try without the filter. It is below `start` if the filter should be asked. */
  restsUntil(start: number): number {
    this.restEnd ??= this.isExact ? -1 : start + FIRST_STARTS;
    return this.restEnd;
  }

  /** `guard` says what an attempt can start with. */
  noteSkip(units: number, guard: Uint8Array): void {
    this.credit = Math.min(this.credit + (1 + startCost(guard)) * units, MAX_CREDIT);
  }

  noteProposal(start: number, end: number): void {
    this.credit -= CALL_COST + COST_PER_MATCHED_UNIT * (end - start);
    if (this.credit >= -MAX_CREDIT / 2) return;
    this.credit = 0;
    this.restEnd = end + RESTING_STARTS;
  }
}
