import type { Locale } from "../../charset/locale.js";
import { BoostSearch, type Forced } from "../../meta/boost-search.js";
import type { Parsed } from "../../syntax/perl/parser.js";

/** One expression under one set of match flags. */
export class Runner {
  readonly search: BoostSearch;
  /** Those of a search that failed. */
  readonly unsetSlots: readonly number[];
  private knownReplay: BoostSearch | undefined = undefined;
  private names: string[] | undefined = undefined;

  constructor(
    readonly parsed: Parsed,
    purpose: number,
    readonly locale: Locale,
    forced: Forced,
  ) {
    this.search = new BoostSearch(parsed, purpose, forced);
    this.unsetSlots = new Array<number>(this.search.slots.length).fill(-1);
  }

  /** Finds a match again, with the history of its captures. */
  get replay(): BoostSearch {
    this.knownReplay ??= this.search.withHistory();
    return this.knownReplay;
  }

  /** The first name that was given to a group. */
  nameOf(group: number): string | undefined {
    if (this.names === undefined) {
      this.names = [];
      for (const [name, groups] of this.parsed.names) for (const named of groups) this.names[named] ??= name;
    }
    return this.names[group];
  }
}
