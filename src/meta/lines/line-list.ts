import { Outcome } from "../../engine/outcome.js";
import { withRoom } from "../../engine/scratch.js";
import { unitAt } from "../../input/input.js";
import { LineMode, type LinePattern, type LineQuery, LineRecord, type Lines, separatorOf, type Text } from "./query.js";

const CARRIAGE_RETURN = 0x0d;
const NONE = new Int32Array(0);

/** Goes through a text's lines from first to last, and gathers the records of those that are selected. */
export class LineList {
  /** The start and the number of the first line that it has not seen. */
  next = 0;
  nextNumber = 0;
  isExhausted = false;
  private records: Int32Array = NONE;
  private length = 0;
  private readonly width: number;
  private readonly inverts: boolean;
  /** As `indexOf` takes it for this text. */
  private readonly separator: never;

  constructor(
    private readonly pattern: LinePattern,
    private readonly text: Text,
    private readonly query: LineQuery,
  ) {
    const separator = separatorOf(query.mode);
    this.separator = (typeof text === "string" ? String.fromCharCode(separator) : separator) as never;
    this.width = LineRecord.Groups + 2 * query.wanted;
    this.inverts = (query.mode & LineMode.Invert) !== 0;
  }

  /** The start of the line that holds `position`. */
  lineStart(position: number): number {
    return position === 0 ? 0 : this.text.lastIndexOf(this.separator, position - 1) + 1;
  }

  /** None of the lines that it has not seen before `start` matches. */
  passOver(start: number): void {
    if (!this.inverts && this.query.mode & LineMode.Unnumbered) this.next = start;
    while (this.next < start && !this.isExhausted) {
      const from = this.next;
      const end = this.advance();
      if (this.inverts) this.add(this.nextNumber - 1, from, end);
    }
  }

  /** Searches the next line, unless it is known to match. */
  takeNext(matches: boolean): void {
    const start = this.next;
    const end = this.advance();
    if (!matches) this.searchLine(this.nextNumber - 1, start, end);
    else if (!this.inverts) this.add(this.nextNumber - 1, start, end);
  }

  /** Searches a line that was found elsewhere. */
  search(number: number, start: number, end: number): void {
    this.searchLine(number, start, end);
    this.next =
      end +
      (this.query.mode & LineMode.Crlf && end < this.text.length && unitAt(this.text, end) === CARRIAGE_RETURN ? 2 : 1);
    this.nextNumber = number + 1;
  }

  /** Takes a record as it is. */
  copy(records: Int32Array, at: number): void {
    this.records = withRoom(this.records, this.length + this.width);
    for (let i = 0; i < this.width; i++) this.records[this.length++] = records[at + i];
  }

  finish(lineCount: number): Lines {
    return { records: this.records.slice(0, this.length), lineCount, isExhausted: this.isExhausted };
  }

  /** Steps over the next line, and returns its end. */
  private advance(): number {
    const { text, next: start } = this;
    const stop = text.indexOf(this.separator, start);
    this.nextNumber++;
    this.next = (stop < 0 ? text.length : stop) + 1;
    if (stop < 0) return text.length;
    return this.query.mode & LineMode.Crlf && stop > start && unitAt(text, stop - 1) === CARRIAGE_RETURN
      ? stop - 1
      : stop;
  }

  private searchLine(number: number, start: number, end: number): void {
    const { pattern, text } = this;
    const { wanted, budget } = this.query;
    // A Buffer's own `subarray` takes several times as long.
    const line =
      typeof text === "string"
        ? text.slice(start, end)
        : new Uint8Array(text.buffer, text.byteOffset + start, end - start);
    const outcome = pattern.exec(line, 0, wanted, budget);
    this.isExhausted = outcome !== Outcome.Match && outcome !== Outcome.NoMatch;
    if (outcome !== (this.inverts ? Outcome.NoMatch : Outcome.Match)) return;
    const at = this.add(number, start, end) + LineRecord.Groups;
    const { records } = this;
    const { slots } = pattern;
    for (let i = 0; i < 2 * wanted; i++) records[at + i] = i < slots.length && slots[i] >= 0 ? start + slots[i] : -1;
  }

  private add(number: number, start: number, end: number): number {
    const at = this.length;
    this.length += this.width;
    this.records = withRoom(this.records, this.length);
    this.records[at + LineRecord.Number] = number;
    this.records[at + LineRecord.Start] = start;
    this.records[at + LineRecord.End] = end;
    return at;
  }
}
