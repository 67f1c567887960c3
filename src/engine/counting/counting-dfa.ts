// Finds spans with lazy DFAs whose threads hold sets of counts (closure.ts). Threads from different starts share a set, so
// an unanchored run finds the match that ends first, and the leftmost one takes further runs. Linear time.

import type { Alphabet } from "../../compile/alphabet.js";
import { ACCEPT, type Nfa, START } from "../../compile/nfa.js";
import { type Input, MatchKind } from "../../input/input.js";
import type { Crowding } from "../crowding.js";
import { Dfa, UNANCHORED } from "../lazy-dfa/dfa.js";
import { Scan, scanBackward, scanForward } from "../lazy-dfa/scan.js";
import { findSpan, type Search } from "../lazy-dfa/search.js";
import { Outcome } from "../outcome.js";
import type { Prefilter } from "../prefilter/prefilter.js";
import { key } from "../scratch.js";
import { Row, type TableMemory } from "../state-table.js";
import { Closure } from "./closure.js";
import { NO_COUNTS, ZERO } from "./count-set.js";

/** Under `MatchKind.Every` it reads backwards. Under `MatchKind.Longest` only an anchored run goes on past a match. */
class CountingDfa extends Dfa {
  private readonly closure: Closure;
  private readonly first: number;

  constructor(nfa: Nfa, alphabet: Alphabet, matchKind: MatchKind, memory: TableMemory, crowding: Crowding | undefined) {
    super(nfa, alphabet, matchKind, memory, crowding);
    this.closure = new Closure(nfa, alphabet, matchKind === MatchKind.Every);
    this.first = matchKind === MatchKind.Every ? ACCEPT : START;
  }

  /** The same threads, with no further starts. */
  anchor(state: number): number {
    const contents = this.table.save(state);
    contents[0] %= UNANCHORED;
    return this.table.restore(contents);
  }

  protected override writeFirstThread(): void {
    key.push(this.first);
    key.push(ZERO);
  }

  protected override step(state: number, charClass: number): void {
    const { closure, matchKind, accepted, first } = this;
    const { lists, cells } = this.table;
    const contents = cells[state + Row.Contents];
    const unanchored = lists.pool[contents] >= UNANCHORED;
    const ahead = this.alphabet.classContexts[charClass];
    closure.begin(lists.pool[contents] % UNANCHORED, ahead, charClass, -1);
    closure.readThreads(lists.pool, contents + 1, contents + lists.lengthOf(contents));
    if (unanchored) closure.addThread(first, ZERO);
    closure.run();
    const accepts = closure.passed.sets[first === START ? ACCEPT : START] !== NO_COUNTS;
    if (accepts !== accepted.length > 0) accepted.length = accepts ? 1 : 0;
    const stops = accepts && (matchKind === MatchKind.Any || (matchKind === MatchKind.Longest && unanchored));
    key.length = 0;
    key.push(unanchored && !stops ? ahead + UNANCHORED : ahead);
    if (!stops) closure.writeThreads();
  }
}

export class CountingSearch {
  /** By `MatchKind`. */
  private readonly dfas: CountingDfa[] = [];
  private readonly scan = new Scan();

  /** Without `crowding` it never gives up. */
  constructor(
    private readonly nfa: Nfa,
    private readonly alphabet: Alphabet,
    private readonly memory: TableMemory,
    private readonly crowding: Crowding | undefined,
  ) {}

  forwardDfa(matchKind: MatchKind): CountingDfa {
    this.dfas[matchKind] ??= new CountingDfa(this.nfa, this.alphabet, matchKind, this.memory, this.crowding);
    return this.dfas[matchKind];
  }

  reverseDfa(): CountingDfa {
    return this.forwardDfa(MatchKind.Every);
  }

  /** As `findSpan`, but for `MatchKind.First` the end is that of the shortest match. */
  find(
    matchKind: MatchKind,
    prefilter: Prefilter | undefined,
    input: Input,
    search: Search,
    anchored: boolean,
    slots: Int32Array,
  ): Outcome {
    const dfa = this.forwardDfa(matchKind === MatchKind.Longest ? matchKind : MatchKind.Any);
    let hasReadBack = false;
    const reverseDfa = (): Dfa => {
      hasReadBack = true;
      return this.reverseDfa();
    };
    const { patient } = search;
    search.patient = this.crowding === undefined;
    const outcome = findSpan(
      { forwardDfa: () => dfa, reverseDfa },
      matchKind,
      prefilter,
      input,
      search,
      anchored,
      slots,
    );
    search.patient = patient;
    if (outcome !== Outcome.Match || !hasReadBack) return outcome;

    const { scan } = this;
    scan.patient = true;
    slots[0] = this.leftmostStart(input, search.origin, slots[0]);
    search.position = Math.max(search.position, scan.position);
    this.enter(dfa, input, slots[0], false);
    scanForward(dfa, input, scan, input.end);
    slots[1] = scan.matched;
    search.position = Math.max(search.position, scan.position);
    return outcome;
  }

  /** The match that ends first starts at `start`. One that ends later may start before it. */
  private leftmostStart(input: Input, origin: number, start: number): number {
    const { scan } = this;
    if (start === origin) {
      scan.position = start;
      return start;
    }
    const dfa = this.forwardDfa(MatchKind.Longest);
    this.enter(dfa, input, origin, true);
    // At the end of the input a scan cannot pause. The match there is empty and ends first, so no other ends later.
    if (start === input.end) return start;
    scanForward(dfa, input, scan, start);
    scan.state = dfa.anchor(scan.state);
    if (scanForward(dfa, input, scan, input.end) === Outcome.NoMatch) return start;
    const { position, matched } = scan;
    const reverse = this.reverseDfa();
    scan.state = reverse.startState(input.contextAfter(matched, this.alphabet.contexts), true);
    scan.position = matched;
    scanBackward(reverse, input, scan, origin);
    scan.position = position;
    return scan.matched;
  }

  private enter(dfa: Dfa, input: Input, position: number, unanchored: boolean): void {
    this.scan.state = dfa.startState(input.contextBefore(position, this.alphabet.contexts), unanchored);
    this.scan.position = position;
    this.scan.matched = -1;
  }
}
