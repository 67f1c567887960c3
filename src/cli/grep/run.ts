import { fstatSync, type Stats } from "node:fs";
import { describeError, ExitCode, isClosedPipe } from "../exit.js";
import { wasOutputClosed } from "./closed-output.js";
import { FileQueue } from "./file-queue.js";
import { Finder } from "./finder.js";
import type { InputFile } from "./input-file.js";
import { linePatternOf } from "./line-pattern.js";
import { environmentLocale } from "./locale.js";
import { MatchFinder } from "./match-finder.js";
import { Output, WriteError } from "./output.js";
import { areAllEmpty } from "./pattern-list.js";
import { Preview } from "./preview.js";
import { Printer } from "./printer.js";
import { Selector } from "./selector.js";
import type { Settings } from "./settings.js";
import { decoded, type Read } from "./source.js";
import { STDOUT, warn } from "./system.js";
import { isSameFile, Walk } from "./walk.js";
import { Window } from "./window.js";

/** Searches the files that `operands` stand for, and returns the exit code. */
export function runGrep(settings: Settings, operands: readonly string[]): ExitCode {
  if (selectsNothing(settings) && settings.list !== "others") return ExitCode.NoMatch;
  return new Run(settings).through(new Walk(settings, operands));
}

/** The cases in which GNU grep opens no file. */
function selectsNothing({ patterns = [], maxCount, invert, wholeLines, wholeWords }: Settings): boolean {
  if (maxCount === 0) return true;
  if (patterns.every(({ bytes }) => bytes.length === 0)) return !invert;
  return invert && !wholeLines && !wholeWords && areAllEmpty(patterns);
}

class Run {
  private readonly outputStats: Stats = fstatSync(STDOUT);
  private readonly output = new Output(this.outputStats.isCharacterDevice() && wasOutputClosed());
  private readonly finder: Finder;
  private readonly printer: Printer;
  private readonly selector: Selector;
  private anySelected = false;
  private anyError = false;

  constructor(private readonly settings: Settings) {
    const locale = environmentLocale();
    const window = new Window(
      settings.terminator,
      settings.terminator !== 0 && settings.binaryFiles !== "text",
      locale,
    );
    this.finder = new Finder(linePatternOf(settings, locale), settings, window);
    const matches = new MatchFinder(this.finder.pattern, this.finder.query.mode, window);
    this.printer = new Printer(settings, window, matches, this.output);
    this.selector = new Selector(settings, window, this.finder, matches, this.printer);
  }

  through(walk: Walk): ExitCode {
    const { settings } = this;
    const queue = new FileQueue(walk, this.finder, settings);
    try {
      for (let next = queue.next(); next !== undefined; next = queue.next()) {
        if ("error" in next) this.error(next.name, next.error);
        else if ("warning" in next) this.warning(next.warning);
        else if (!this.file(next)) break;
      }
    } finally {
      queue.close();
    }
    this.output.flush();
    if (this.anyError && !(settings.quiet && this.anySelected)) return ExitCode.Error;
    return this.anySelected ? ExitCode.Match : ExitCode.NoMatch;
  }

  /** Returns false if no other file need be searched. */
  private file(file: InputFile): boolean {
    const { settings, printer, selector, outputStats } = this;
    const { name } = file.found;
    const mayLoop = settings.printsLines && settings.maxCount > 1 && file.mayBe(outputStats);
    if (mayLoop && file.stats.isFile() && isSameFile(file.stats, outputStats)) {
      this.error(name, "input file is also the output");
      return true;
    }
    printer.open(file);
    try {
      this.search(file);
    } catch (error) {
      if (isClosedPipe(error) || error instanceof WriteError) throw error;
      this.error(name, error);
    }
    const found = selector.selected > 0;
    this.anySelected ||= found;
    if (settings.quiet) return !found;
    if (settings.list !== undefined) {
      if (found === (settings.list === "matching")) printer.nameAlone();
    } else if (settings.count) {
      printer.count(selector.selected);
    } else if (settings.binaryFiles === "binary" && (printer.withheld || selector.selectedInBinary)) {
      this.report(`${name}: binary file matches`);
    }
    if (this.isWatched) this.output.flush();
    return true;
  }

  private error(name: string, error: unknown): void {
    this.anyError = true;
    // -s is for files that cannot be read, not for a search that had to give up.
    const isSearchError = error instanceof Error && !("errno" in error);
    if (isSearchError || !this.settings.hideFileErrors) this.report(`${name}: ${describeError(error)}`);
  }

  private warning(message: string): void {
    if (!this.settings.hideFileErrors) this.report(message);
  }

  private get isWatched(): boolean {
    return this.settings.lineBuffered || this.outputStats.isCharacterDevice();
  }

  private search(file: InputFile): void {
    const { settings, selector } = this;
    const isFile = file.size !== undefined;
    const isResumable =
      file.found.isStandardInput && isFile && settings.maxCount < Infinity && !settings.firstLineSettles;
    const preview = isResumable ? Preview.ofStandardInput() : undefined;
    // Whatever has been found comes out before a read that may wait, so `tail -f` needs no option.
    const flushes = !isFile || this.isWatched;
    const raw: Read = (bytes, offset, length) => {
      if (flushes) this.output.flush();
      return preview ? preview.read(bytes, offset, length) : file.read(bytes, offset, length);
    };
    let read: Read | undefined;
    selector.search({
      nextBlock: () => {
        if (flushes) this.output.flush();
        return file.nextBlock();
      },
      read: (bytes, offset, length) => {
        read ??= settings.binaryFiles === "text" || file.hasGivenBlocks ? raw : decoded(raw);
        return read(bytes, offset, length);
      },
    });
    preview?.consume(selector.selected < settings.maxCount ? Infinity : selector.selectedTo);
  }

  private report(message: string): void {
    this.output.flush();
    warn(message);
  }
}
