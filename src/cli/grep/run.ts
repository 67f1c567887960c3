import { fstatSync, type Stats } from "node:fs";
import { categoriesOf, localeNamed } from "../../api/posix/current-locale.js";
import { C_LOCALE } from "../../charset/builtin.js";
import type { Locale } from "../../charset/locale.js";
import { lackingCodeset } from "../../charset/named/definition.js";
import { describeError, ExitCode, isClosedPipe } from "../exit.js";
import { ApproximateFinder } from "./approximate-finder.js";
import { wasOutputClosed } from "./closed-output.js";
import { Finder } from "./finder.js";
import { Output, WriteError } from "./output.js";
import { parsePatterns } from "./patterns.js";
import { Preview } from "./preview.js";
import { Printer } from "./printer.js";
import { Selector } from "./selector.js";
import type { Settings } from "./settings.js";
import { decoded, type Read } from "./source.js";
import { readSome, STDIN, STDOUT, warn } from "./system.js";
import { type InputFile, isSameFile, type Visitor, Walk } from "./walk.js";
import { Window } from "./window.js";

/** Searches the files that `operands` stand for, and returns the exit code. */
export function runGrep(settings: Settings, operands: readonly string[]): ExitCode {
  if (selectsNothing(settings) && settings.list !== "others") return ExitCode.NoMatch;
  const run = new Run(settings);
  new Walk(settings, operands, run).run();
  return run.finish();
}

/** The cases in which GNU grep opens no file. */
function selectsNothing({ patterns = [], maxCount, invert, wholeLines, wholeWords }: Settings): boolean {
  if (maxCount === 0) return true;
  if (patterns.length === 0) return !invert;
  return invert && !wholeLines && !wholeWords && patterns.every(({ text }) => text === "");
}

/** As in GNU grep, an unknown locale is `C`. But a codeset that only we lack would change the answers unseen. */
function environmentLocale(): Locale {
  const locale = localeNamed("");
  if (locale !== undefined) return locale;
  const { ctype, collate } = categoriesOf("");
  const lacking = lackingCodeset(ctype);
  if (lacking !== undefined) {
    warn(
      `warning: the codeset ${lacking} of the locale ${ctype} is not supported, so each byte is read as one character`,
    );
  }
  // Only the order is needed from the other category, whatever its codeset.
  return (lackingCodeset(collate) !== undefined && localeNamed(`LC_CTYPE=${ctype};LC_COLLATE=C`)) || C_LOCALE;
}

class Run implements Visitor {
  private readonly outputStats: Stats = fstatSync(STDOUT);
  private readonly output = new Output(this.outputStats.isCharacterDevice() && wasOutputClosed());
  private readonly printer: Printer;
  private readonly selector: Selector;
  private anySelected = false;
  private anyError = false;

  constructor(private readonly settings: Settings) {
    const locale = environmentLocale();
    const window = new Window(
      settings.terminator,
      settings.terminator !== 0 && settings.binaryFiles !== "text",
      locale.encoding,
    );
    const pattern = parsePatterns(settings, locale);
    const { maxErrors } = settings;
    const finder = maxErrors > 0 ? new ApproximateFinder(pattern, window, maxErrors) : new Finder(pattern, window);
    this.printer = new Printer(settings, window, finder, this.output);
    this.selector = new Selector(settings, window, finder, this.printer);
  }

  file(file: InputFile): boolean {
    const { settings, printer, selector } = this;
    if (
      settings.printsLines &&
      settings.maxCount > 1 &&
      file.stats.isFile() &&
      isSameFile(file.stats, this.outputStats)
    ) {
      this.error(file.name, "input file is also the output");
      return true;
    }
    printer.open(file);
    try {
      this.search(file);
    } catch (error) {
      if (isClosedPipe(error) || error instanceof WriteError) throw error;
      this.error(file.name, error);
    }
    const found = selector.selected > 0;
    this.anySelected ||= found;
    if (settings.quiet) return !found;
    if (settings.list !== undefined) {
      if (found === (settings.list === "matching")) printer.nameAlone();
    } else if (settings.count) {
      printer.count(selector.selected);
    } else if (settings.binaryFiles === "binary" && (printer.withheld || selector.selectedInBinary)) {
      this.report(`${file.name}: binary file matches`);
    }
    if (this.isWatched) this.output.flush();
    return true;
  }

  error(name: string, error: unknown): void {
    this.anyError = true;
    // -s is for files that cannot be read, not for a search that had to give up.
    const isSearchError = error instanceof Error && !("errno" in error);
    if (isSearchError || !this.settings.hideFileErrors) this.report(`${name}: ${describeError(error)}`);
  }

  warning(message: string): void {
    if (!this.settings.hideFileErrors) this.report(message);
  }

  finish(): ExitCode {
    this.output.flush();
    if (this.anyError && !(this.settings.quiet && this.anySelected)) return ExitCode.Error;
    return this.anySelected ? ExitCode.Match : ExitCode.NoMatch;
  }

  private get isWatched(): boolean {
    return this.settings.lineBuffered || this.outputStats.isCharacterDevice();
  }

  private search({ fd, stats }: InputFile): void {
    const { settings, selector } = this;
    const isResumable = fd === STDIN && stats.isFile() && settings.maxCount < Infinity && !settings.firstLineSettles;
    const preview = isResumable ? Preview.ofStandardInput() : undefined;
    // Whatever has been found comes out before a read that may wait, so `tail -f` needs no option.
    const flushes = !stats.isFile() || this.isWatched;
    const read: Read = (bytes, offset, length) => {
      if (flushes) this.output.flush();
      return preview ? preview.read(bytes, offset, length) : readSome(fd, bytes, offset, length);
    };
    selector.search(settings.binaryFiles === "text" ? read : decoded(read));
    preview?.consume(selector.selected < settings.maxCount ? Infinity : selector.selectedTo);
  }

  private report(message: string): void {
    this.output.flush();
    warn(message);
  }
}
