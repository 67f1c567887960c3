/** How many rows, one for each group of each match, are in the document at once. */
export const PAGE_ROWS = 1000;

/** A range of pairs of matches, and the range of their groups that is listed. Both exclude their ends. */
export interface Page {
  readonly firstPair: number;
  readonly endPair: number;
  readonly firstGroup: number;
  readonly endGroup: number;
}

/** Divides the rows into pages. A page holds whole matches, unless one match alone has too many groups. */
export class Pages {
  readonly count: number;
  private readonly pairsPerPage: number;
  private readonly pagesPerPair: number;

  constructor(
    private readonly pairs: number,
    private readonly groups: number,
  ) {
    this.pairsPerPage = Math.max(Math.floor(PAGE_ROWS / groups), 1);
    this.pagesPerPair = Math.ceil(groups / PAGE_ROWS);
    this.count = Math.max(Math.ceil(pairs / this.pairsPerPage) * this.pagesPerPair, 1);
  }

  at(index: number): Page {
    const firstPair = Math.floor(index / this.pagesPerPair) * this.pairsPerPage;
    const firstGroup = (index % this.pagesPerPair) * PAGE_ROWS;
    const endPair = Math.min(firstPair + this.pairsPerPage, this.pairs);
    return { firstPair, endPair, firstGroup, endGroup: Math.min(firstGroup + PAGE_ROWS, this.groups) };
  }

  indexOf(pair: number, group: number): number {
    return Math.floor(pair / this.pairsPerPage) * this.pagesPerPair + Math.floor(group / PAGE_ROWS);
  }
}
