import { LineRecord } from "../../meta/lines/query.js";
import { countOf, type Finder, type Selection, TOO_MUCH_BACKTRACKING } from "./finder.js";
import type { MatchFinder } from "./match-finder.js";
import type { Printer } from "./printer.js";
import type { Settings } from "./settings.js";
import type { Source, Window } from "./window.js";

const NOWHERE = -1;

/** Goes through a file window by window, selects lines, and has them printed with their context. */
export class Selector {
  /** How many lines of this file are selected so far. */
  selected = 0;
  /** The offset in the file just after the last of them. */
  selectedTo = 0;
  /** One of them was found after the file had turned out to be binary. */
  selectedInBinary = false;
  private readonly before: number;
  private readonly after: number;
  private readonly separatesGroups: boolean;
  private prints = false;
  /** The number of selected lines at which this file is left. */
  private limit = 0;
  /** The end of the last line printed, if the window still holds it, and the number of the line that starts there. */
  private printedTo = NOWHERE;
  private numberAfterPrinted = 0;
  /** The numbers of the window's first line, and of the first that has not been searched. */
  private firstNumber = 1;
  private nextNumber = 1;
  /** Lines of trailing context still to be printed. */
  private owed = 0;
  private anyGroup = false;
  /** Under `-v`, the end of the window's last selected line. */
  private runEnd = NOWHERE;

  constructor(
    private readonly settings: Settings,
    private readonly window: Window,
    private readonly finder: Finder,
    private readonly matches: MatchFinder,
    private readonly printer: Printer,
  ) {
    const { before, after, context } = settings;
    this.before = before ?? context ?? 0;
    this.after = after ?? context ?? 0;
    this.separatesGroups = (before ?? after ?? context) !== undefined;
  }

  search(source: Source): void {
    const { settings, window } = this;
    this.selected = this.owed = 0;
    this.selectedInBinary = false;
    this.printedTo = NOWHERE;
    this.firstNumber = this.nextNumber = 1;
    this.prints = settings.printsLines;
    this.limit = Math.min(settings.maxCount, settings.firstLineSettles ? 1 : Infinity);
    window.open(source);
    for (let keep = 0; window.advance(keep); keep = this.release()) {
      if (window.binary && settings.binaryFiles === "without-match") {
        this.selected = 0;
        return;
      }
      if (window.binary && this.prints) {
        this.prints = false;
        this.limit = Math.min(this.limit, this.selected + 1);
      }
      const earlier = this.selected;
      this.runEnd = NOWHERE;
      const selections = this.finder.scan();
      if (this.prints)
        this.matches.reset(settings.invert ? 0 : selections.reduce((sum, each) => sum + countOf(each), 0));
      for (const selection of selections) this.select(selection);
      this.anyGroup ||= this.selected > earlier;
      this.selectedInBinary ||= window.binary && this.selected > earlier;
      this.printOwed(window.end);
      if (this.selected >= this.limit && this.owed === 0) return;
    }
  }

  private select(selection: Selection): void {
    const { records, origin } = selection;
    const length = LineRecord.Groups * Math.min(countOf(selection), this.limit - this.selected);
    if (this.prints && !this.separatesGroups && this.printer.isVerbatim) this.printRuns(selection, length);
    else if (this.prints) this.printEach(selection, length);
    this.selected += length / LineRecord.Groups;
    if (length > 0)
      this.selectedTo = this.window.offset + origin + records[length - LineRecord.Groups + LineRecord.End] + 1;
    this.nextNumber += selection.lineCount;
    if (selection.isExhausted && this.selected < this.limit) throw new Error(TOO_MUCH_BACKTRACKING);
  }

  private printEach({ records, origin }: Selection, length: number): void {
    for (let at = 0; at < length; at += LineRecord.Groups) {
      const start = origin + records[at + LineRecord.Start];
      const number = this.nextNumber + records[at + LineRecord.Number];
      const end = origin + records[at + LineRecord.End] + 1;
      // As in GNU grep, a run of lines that do not match is one group, even if some of them are withheld.
      if (this.separatesGroups && start !== this.runEnd) this.openGroup(start, number);
      if (this.settings.invert) this.runEnd = end;
      this.print(start, end, number, true);
    }
  }

  /** Lines that follow each other go out in one piece. */
  private printRuns({ records, origin }: Selection, length: number): void {
    const { printer } = this;
    for (let at = 0; at < length; ) {
      const start = records[at + LineRecord.Start];
      let end = start;
      for (; at < length && records[at + LineRecord.Start] === end; at += LineRecord.Groups)
        end = records[at + LineRecord.End] + 1;
      printer.verbatim(origin + start, origin + end);
    }
  }

  /** Prints all that goes between the last selected line and the one at `start`. */
  private openGroup(start: number, number: number): void {
    this.printOwed(start);
    let [from, count] = this.linesBack(start, this.before);
    if (this.anyGroup && from !== this.printedTo) this.printer.groupSeparator();
    for (; count > 0; count--) {
      const next = this.window.nextLine(from);
      this.print(from, next, number - count, false);
      from = next;
    }
    this.anyGroup = true;
    this.owed = this.after;
  }

  private printOwed(end: number): void {
    if (this.selectedInBinary) this.owed = 0;
    if (this.owed === 0) return;
    // As in GNU grep, context goes on from the last line printed, and so never gets past a withheld one.
    if (this.printedTo === NOWHERE) [this.printedTo, this.numberAfterPrinted] = [0, this.firstNumber];
    for (; this.owed > 0 && this.printedTo < end; this.owed--) {
      if (!this.print(this.printedTo, this.window.nextLine(this.printedTo), this.numberAfterPrinted, false))
        this.owed = 1;
    }
  }

  private print(start: number, end: number, number: number, selected: boolean): boolean {
    if (!this.printer.line(start, end, number, selected)) return false;
    this.printedTo = end;
    this.numberAfterPrinted = number + 1;
    return true;
  }

  /** The start of the line up to `most` lines before the one at `start` that has not been printed, and how many that is. */
  private linesBack(start: number, most: number): [number, number] {
    let position = start;
    let count = 0;
    for (; count < most && position > Math.max(this.printedTo, 0); count++)
      position = this.window.lineStart(position - 1);
    return [position, count];
  }

  /** Gives up all of the window but the lines that may yet be leading context, and returns where those start. */
  private release(): number {
    const [keep, count] = this.linesBack(this.window.end, this.prints ? this.before : 0);
    this.printedTo = keep === this.printedTo ? 0 : NOWHERE;
    this.firstNumber = this.nextNumber - count;
    return keep;
  }
}
