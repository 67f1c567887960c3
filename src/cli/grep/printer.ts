import { bytesOf } from "../arguments.js";
import type { InputFile } from "./input-file.js";
import type { MatchFinder } from "./match-finder.js";
import type { Output } from "./output.js";
import { type LinePaints, type Paint, type Palette, paletteOf } from "./palette.js";
import type { Settings } from "./settings.js";
import type { Window } from "./window.js";

const enum Byte {
  Nul = 0,
  Tab = 0x09,
  LineFeed = 0x0a,
  CarriageReturn = 0x0d,
  Dash = 0x2d,
  Colon = 0x3a,
}

/** The digits of the largest offset, for input of unknown size. */
const WIDEST_NUMBER = 19;

/** Writes lines, names and counts in GNU grep's format. */
export class Printer {
  /** A line of this file was held back because it is not text in the locale's encoding. */
  withheld = false;
  private readonly palette: Palette;
  private readonly checksEncoding: boolean;
  private name: Uint8Array = new Uint8Array(0);
  private showsName = false;
  private hasPrefix = false;
  private numberWidth = 0;
  /** Of the line that is being printed. */
  private lineNumber = 0;

  constructor(
    private readonly settings: Settings,
    private readonly window: Window,
    private readonly finder: MatchFinder,
    private readonly output: Output,
  ) {
    this.palette = paletteOf(settings.colour, settings.invert);
    this.checksEncoding = window.codeset !== "single-byte" && settings.binaryFiles !== "text";
  }

  /** Whether selected lines come out just as they are. */
  get isVerbatim(): boolean {
    return !(this.hasPrefix || this.settings.colour || this.settings.onlyMatching);
  }

  open(file: InputFile): void {
    const { path, showsName } = file.found;
    const { size } = file;
    const { lineNumbers, byteOffsets, alignTabs } = this.settings;
    this.name = path;
    this.showsName = showsName;
    this.hasPrefix = showsName || lineNumbers || byteOffsets;
    if (alignTabs) this.numberWidth = size === undefined ? WIDEST_NUMBER : String(size + Number(lineNumbers)).length;
    this.withheld = false;
  }

  /** Prints selected lines that follow each other, if it `isVerbatim`. */
  verbatim(start: number, end: number): void {
    const { window } = this;
    if (!this.checksEncoding || window.isText(start, end)) {
      this.output.range(window.view, start, end);
      return;
    }
    for (let from = start; from < end; from = window.nextLine(from)) this.line(from, window.nextLine(from), 0, true);
  }

  /** Prints the line from `start` to just after its terminator, and returns false if it is withheld. */
  line(start: number, end: number, number: number, selected: boolean): boolean {
    const { settings } = this;
    this.lineNumber = number;
    const separator = selected ? Byte.Colon : Byte.Dash;
    const paints = selected ? this.palette.selected : this.palette.context;
    const matches = selected !== settings.invert;
    if (settings.onlyMatching) return !matches || this.matchesAlone(start, end - 1, separator, paints.match);
    if (!this.prefix(start, end - 1, separator)) return false;
    const rest = settings.colour ? this.coloured(start, end - 1, paints, matches) : start;
    this.output.range(this.window.view, rest, end);
    return true;
  }

  groupSeparator(): void {
    const text = this.settings.groupSeparator;
    if (text === undefined) return;
    this.painted(this.palette.separator, bytesOf(text));
    this.output.byte(Byte.LineFeed);
  }

  count(count: number): void {
    if (this.showsName) this.fileName(Byte.Colon);
    this.output.number(count, 0);
    this.output.byte(Byte.LineFeed);
  }

  nameAlone(): void {
    this.painted(this.palette.name, this.name);
    this.output.byte(this.settings.nulAfterName ? Byte.Nul : Byte.LineFeed);
  }

  private matchesAlone(start: number, end: number, separator: Byte, paint: Paint): boolean {
    const { finder, window } = this;
    for (let from = start; finder.next(start, from, end); from = finder.end) {
      if (!this.prefix(finder.start, finder.end, separator)) return false;
      this.paintedRange(paint, finder.start, finder.end);
      this.output.byte(window.terminator);
    }
    return true;
  }

  /** Prints the part of a line that has colour, and returns where the rest starts. */
  private coloured(start: number, end: number, { line, match }: LinePaints, matches: boolean): number {
    const { finder, window, output } = this;
    let from = start;
    for (; matches && match.on.length > 0 && finder.next(start, from, end); from = finder.end) {
      output.all(line.on);
      output.range(window.view, from, finder.start);
      this.paintedRange(match, finder.start, finder.end);
    }
    const textEnd = window.bytes[end - 1] === Byte.CarriageReturn ? end - 1 : end;
    if (textEnd <= from) return from;
    this.paintedRange(line, from, textEnd);
    return textEnd;
  }

  /** Prints what goes before the text from `start` to `end`, unless that text is withheld. */
  private prefix(start: number, end: number, separator: Byte): boolean {
    if (this.checksEncoding && !this.window.isText(start, end)) {
      this.withheld = true;
      return false;
    }
    if (!this.hasPrefix) return true;
    const { settings, palette } = this;
    if (this.showsName) this.fileName(separator);
    if (settings.lineNumbers) this.field(palette.lineNumber, this.lineNumber, separator);
    if (settings.byteOffsets) this.field(palette.byteOffset, this.window.offset + start, separator);
    if (settings.alignTabs && end > start) this.output.byte(Byte.Tab);
    return true;
  }

  private fileName(separator: Byte): void {
    this.painted(this.palette.name, this.name);
    if (this.settings.nulAfterName) this.output.byte(Byte.Nul);
    else this.separator(separator);
  }

  private field(paint: Paint, value: number, separator: Byte): void {
    if (!this.settings.colour) {
      this.output.number(value, this.numberWidth);
      this.output.byte(separator);
      return;
    }
    this.output.all(paint.on);
    this.output.number(value, this.numberWidth);
    this.output.all(paint.off);
    this.separator(separator);
  }

  private separator(separator: Byte): void {
    const { on, off } = this.palette.separator;
    this.output.all(on);
    this.output.byte(separator);
    this.output.all(off);
  }

  private painted({ on, off }: Paint, bytes: Uint8Array): void {
    this.output.all(on);
    this.output.all(bytes);
    this.output.all(off);
  }

  private paintedRange({ on, off }: Paint, start: number, end: number): void {
    this.output.all(on);
    this.output.range(this.window.view, start, end);
    this.output.all(off);
  }
}
