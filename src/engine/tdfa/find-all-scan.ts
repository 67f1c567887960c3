import { Ascii } from "../../charset/encoding.js";
import type { Alphabet } from "../../compile/alphabet.js";
import type { Input } from "../../input/input.js";
import type { MatchList } from "../match-list.js";
import { EXTRA_COLUMNS, Header, Kind } from "./table.js";
import { Fixed, MAX_REGISTERS } from "./tdfa.js";

export const enum Swept {
  /** It has reached its limit, and can go on. */
  Paused,
  Finished,
  /** The text holds a class that the table lacks. */
  NewClass,
  /** It has read too much text twice. */
  Wasteful,
}

/** How many units `plainSteps` takes at a time, and so how many matches it may find. */
const BLOCK = 2048;
const found = new Int32Array(2 * BLOCK + 2);

/**
 * One run of a sealed automaton over all the matches in a text. A step that ends a match also starts on the next, and
 * does not branch, which is what counts where matches are dense. native/sweep.cc can take any stretch of it.
 */
export class FindAllScan {
  readonly registers: Int32Array = new Int32Array(MAX_REGISTERS);
  position = 0;
  state = 0;
  /** How many more units it may read twice. */
  allowance = 0;
  private readonly classCount: number;

  constructor(
    readonly table: Int32Array,
    private readonly alphabet: Alphabet,
  ) {
    this.classCount = table[Header.Width] - EXTRA_COLUMNS;
  }

  /** False if the table has no start for what lies behind `from`. */
  startAt(input: Input, from: number): boolean {
    this.position = from;
    this.state = this.table[Header.Starts + input.contextBefore(from, this.alphabet.contexts)];
    return this.state !== 0;
  }

  /** Puts the matches into `list`, which wants their spans at most. At the end of the text it also reads the edge. */
  advance(input: Input, limit: number, list: MatchList): Swept {
    const { table, registers } = this;
    for (;;) {
      const stop = Math.min(this.position + BLOCK, limit);
      const count = this.plainSteps(input, stop, list.wanted > 0);
      if (count > 0) list.addAll(count, found, 0, -1);
      const { position } = this;
      if (position >= limit && position < input.end) return Swept.Paused;
      let column = this.classCount;
      if (position < input.end) {
        column = input.classAfter(position, this.alphabet);
        if (column >= this.classCount) return Swept.NewClass;
      }
      const at = this.state + 2 * column;
      const kind = (table[at] >> 16) & 0xff;
      const detail = table[at + 1];
      registers[Fixed.Position] = position;
      if (kind === Kind.NotFound) return Swept.Finished;
      if (kind === Kind.Found) {
        const end = this.read(table[detail + 2]);
        addMatch(list, this.read(table[detail + 1]), end);
        this.allowance -= position - end;
        if (this.allowance < 0) return Swept.Wasteful;
        if (!this.startAt(input, end)) return Swept.NewClass;
        continue;
      }
      if (kind === Kind.Plain) {
        if (table[at] >> 24) addMatch(list, registers[(detail >> 16) & 0xff] - (detail >>> 24), position);
        registers[detail & 0xff] = position - ((detail >> 8) & 0xff);
      } else {
        for (let i = 1; i <= table[detail] >> 16; i++)
          registers[table[detail + i] & 0xff] = this.read(table[detail + i]);
      }
      this.state = table[at] & 0xffff;
      this.position += input.width;
    }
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
  list.addAll(1, found, 0, end);
}
