// Find-all scan: one run of a TDFA over all the matches in a text. The step that ends a match also starts on the next, and
// does not branch, which is what counts where matches are dense. A match that ended before the automaton knew it sends the
// scan back, so it gives up once it has read too much twice.

import { Ascii } from "../../charset/encoding.js";
import type { Alphabet } from "../../compile/alphabet.js";
import type { Input } from "../../input/input.js";
import type { MatchList } from "../match-list.js";
import { Outcome } from "../outcome.js";
import { CellKind, findAllTable, rowOf } from "./find-all-table.js";
import { Fixed, MAX_REGISTERS, type Tdfa } from "./tdfa.js";

/** How many units `plainSteps` takes at a time, and so how many matches it may find. */
const BLOCK = 2048;
const found = new Int32Array(2 * BLOCK + 2);

export class FindAllScan {
  /** It gave up at a class that the alphabet gained after the automaton was built. */
  lacksClass = false;
  private readonly table: Int32Array;
  private readonly registers: Int32Array = new Int32Array(MAX_REGISTERS);
  private readonly classCount: number;
  private position = 0;
  private state = 0;

  constructor(
    private readonly tdfa: Tdfa,
    private readonly alphabet: Alphabet,
  ) {
    this.table = findAllTable(tdfa);
    this.classCount = tdfa.classCount;
  }

  /** Puts the matches into `list`, which wants their spans at most. It may read `allowance` units twice. */
  run(input: Input, allowance: number, list: MatchList): Outcome {
    const { table, registers, classCount } = this;
    this.startAt(input, 0);
    for (let reread = 0; !this.lacksClass; ) {
      const count = this.plainSteps(input, Math.min(this.position + BLOCK, input.end), list.wanted > 0);
      if (count > 0) list.addAll(count, found, -1);
      const { position } = this;
      const column = position < input.end ? input.classAfter(position, this.alphabet) : classCount;
      this.lacksClass = position < input.end && column >= classCount;
      if (this.lacksClass) break;
      const at = this.state + 2 * column;
      const kind = (table[at] >> 16) & 0xff;
      const detail = table[at + 1];
      registers[Fixed.Position] = position;
      if (kind === CellKind.NoMatch) return list.count > 0 ? Outcome.Match : Outcome.NoMatch;
      if (kind === CellKind.Match) {
        const end = this.read(table[detail + 2]);
        addMatch(list, this.read(table[detail + 1]), end);
        reread += position - end;
        if (reread > allowance) break;
        this.startAt(input, end);
        continue;
      }
      if (kind === CellKind.Plain) {
        if (table[at] >> 24) addMatch(list, registers[(detail >> 16) & 0xff] - (detail >>> 24), position);
        registers[detail & 0xff] = position - ((detail >> 8) & 0xff);
      } else
        for (let i = 1; i <= table[detail]; i++) registers[table[detail + i] & 0xff] = this.read(table[detail + i]);
      this.state = table[at] & 0xffff;
      this.position += input.width;
    }
    return Outcome.GaveUp;
  }

  private startAt(input: Input, position: number): void {
    const start = this.tdfa.starts.get(input.contextBefore(position, this.alphabet.contexts));
    this.lacksClass = start === undefined;
    this.position = position;
    this.state = rowOf(this.tdfa, start ?? 0);
  }

  private read(move: number): number {
    return this.registers[(move >> 8) & 0xff] - (move >> 16);
  }

  /** Takes plain steps over characters of one unit whose class is known. Returns how many matches it put in `found`. */
  private plainSteps({ units }: Input, limit: number, keepsSpans: boolean): number {
    const { table, registers, classCount } = this;
    const { asciiClasses, pages, uniformClass } = this.alphabet;
    const offsets = found;
    let { position, state } = this;
    let length = 0;
    for (; position < limit; position++) {
      let charClass = 0;
      if (typeof units !== "string") {
        const unit = units[position];
        if (!(unit < Ascii.End)) break;
        charClass = asciiClasses[unit];
      } else {
        const unit = String.prototype.charCodeAt.call(units, position);
        if (pages.length > 0) {
          const page = pages[unit >> 8];
          charClass = pages[page + (unit & 0xff)] - 1;
          if (page === 0 || charClass < 0 || charClass >= classCount || unit >> 11 === 0x1b) break;
        } else if (unit < Ascii.End) charClass = asciiClasses[unit];
        else if (uniformClass >= 0 && unit >> 11 !== 0x1b) charClass = uniformClass;
        else break;
      }
      const at = (state + (charClass << 1)) | 0;
      const cell = table[at];
      if (cell & 0xff0000) break;
      const detail = table[at + 1];
      if (keepsSpans) {
        registers[Fixed.Position] = position;
        offsets[length] = (registers[(detail >> 16) & 0xff] - (detail >>> 24)) | 0;
        offsets[length | 1] = position;
      }
      length = (length + (cell >> 23)) | 0;
      registers[detail & 0xff] = (position - ((detail >> 8) & 0xff)) | 0;
      state = cell & 0xffff;
    }
    this.position = position;
    this.state = state;
    return length >> 1;
  }
}

function addMatch(list: MatchList, start: number, end: number): void {
  found[0] = start;
  found[1] = end;
  list.addAll(1, found, end);
}
