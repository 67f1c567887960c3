import type { LineFinder } from "./finder.js";
import type { Printer } from "./printer.js";
import type { Settings } from "./settings.js";
import type { Read } from "./source.js";
import type { Window } from "./window.js";

const NOWHERE = -1;

/** Goes through a file window by window, selects lines, and has them printed with their context. */
export class Selector {
  /** How many lines of this file are selected so far. */
  selected = 0;
  /** The offset in the file just after the last of them, where there is a limit. */
  selectedTo = 0;
  /** One of them was found after the file had turned out to be binary. */
  selectedInBinary = false;
  private readonly before: number;
  private readonly after: number;
  private readonly separatesGroups: boolean;
  private prints = false;
  /** The number of selected lines at which this file is left. */
  private limit = 0;
  /** The end of the last line printed, if the window still holds it. */
  private printedTo = NOWHERE;
  /** Lines of trailing context still to be printed. */
  private owed = 0;
  private anyGroup = false;

  constructor(
    private readonly settings: Settings,
    private readonly window: Window,
    private readonly finder: LineFinder,
    private readonly printer: Printer,
  ) {
    const { before, after, context } = settings;
    this.before = before ?? context ?? 0;
    this.after = after ?? context ?? 0;
    this.separatesGroups = (before ?? after ?? context) !== undefined;
  }

  search(read: Read): void {
    const { settings, window } = this;
    this.selected = this.owed = 0;
    this.selectedInBinary = false;
    this.printedTo = NOWHERE;
    this.prints = settings.printsLines;
    this.limit = Math.min(settings.maxCount, settings.firstLineSettles ? 1 : Infinity);
    window.open(read);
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
      this.finder.scan();
      if (settings.invert) this.selectOthers();
      else this.selectMatching();
      this.anyGroup ||= this.selected > earlier;
      this.selectedInBinary ||= window.binary && this.selected > earlier;
      this.printOwed(window.end);
      if (this.selected >= this.limit && this.owed === 0) return;
    }
  }

  private selectMatching(): void {
    const { window, finder } = this;
    let from = window.start;
    for (; this.selected < this.limit && finder.nextLine(from); this.selected++) {
      from = finder.matchEnd;
      if (!this.prints) continue;
      const start = window.lineStart(finder.matchStart);
      this.openGroup(start);
      this.print(start, from, true);
    }
    if (from > window.start) this.selectedTo = window.offset + from;
  }

  private selectOthers(): void {
    const { window, finder } = this;
    for (let from = window.start; from < window.end && this.selected < this.limit; ) {
      const found = finder.nextLine(from);
      const end = found ? window.lineStart(finder.matchStart) : window.end;
      const next = found ? finder.matchEnd : end;
      if (end > from) this.selectRun(from, end);
      from = next;
    }
  }

  /** Selects the lines from `start` to `end`, as far as the limit allows. */
  private selectRun(start: number, end: number): void {
    const { window } = this;
    this.openGroup(start);
    if (this.limit === Infinity && !this.prints) {
      this.selected += window.countLines(start, end);
      return;
    }
    if (this.limit === Infinity && this.printer.tryVerbatim(start, end)) {
      // With no limit and no count to print, all that matters is that there are some.
      this.selected++;
      this.printedTo = end;
      return;
    }
    for (let from = start; from < end && this.selected < this.limit; this.selected++) {
      const next = window.nextLine(from);
      if (this.prints) this.print(from, next, true);
      this.selectedTo = window.offset + next;
      from = next;
    }
  }

  /** Prints all that goes between the last selected line and the one at `start`. */
  private openGroup(start: number): void {
    if (!this.separatesGroups || !this.prints) return;
    const { window } = this;
    this.printOwed(start);
    let from = window.linesBack(start, this.before, Math.max(this.printedTo, 0));
    if (this.anyGroup && from !== this.printedTo) this.printer.groupSeparator();
    while (from < start) {
      const next = window.nextLine(from);
      this.print(from, next, false);
      from = next;
    }
    this.anyGroup = true;
    this.owed = this.after;
  }

  private printOwed(end: number): void {
    if (this.selectedInBinary) this.owed = 0;
    if (this.owed === 0) return;
    // As in GNU grep, context goes on from the last line printed, and so never gets past a withheld one.
    this.printedTo = Math.max(this.printedTo, 0);
    for (; this.owed > 0 && this.printedTo < end; this.owed--) {
      if (!this.print(this.printedTo, this.window.nextLine(this.printedTo), false)) this.owed = 1;
    }
  }

  private print(start: number, end: number, selected: boolean): boolean {
    const printed = this.printer.line(start, end, selected);
    if (printed) this.printedTo = end;
    return printed;
  }

  /** Gives up all of the window but the lines that may yet be leading context, and returns where those start. */
  private release(): number {
    const { window } = this;
    const keep = window.linesBack(window.end, this.prints ? this.before : 0, Math.max(this.printedTo, 0));
    this.printedTo = keep === this.printedTo ? 0 : NOWHERE;
    this.printer.drop(keep);
    return keep;
  }
}
