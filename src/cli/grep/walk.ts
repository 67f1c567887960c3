import { closeSync, type Dirent, fstatSync, opendirSync, openSync, type Stats, statSync } from "node:fs";
import { bytesOf, textOf } from "../arguments.js";
import { operandsOf } from "../wildcards.js";
import { PATHS } from "./paths.js";
import type { NameRule, Settings } from "./settings.js";
import { STDIN } from "./system.js";

export interface InputFile {
  readonly fd: number;
  readonly name: string;
  readonly showsName: boolean;
  readonly stats: Stats;
  /** Known only for a regular file. */
  readonly size: number | undefined;
}

export interface Visitor {
  /** Returns false to end the walk. */
  file(file: InputFile): boolean;
  error(name: string, error: unknown): void;
  warning(message: string): void;
}

/** A name that is waiting its turn. */
interface Entry {
  readonly name: string;
  /** What the rules are tried on. */
  readonly endings: readonly string[];
  /** Its type, where a directory's listing has told it. */
  readonly type: Dirent | undefined;
  readonly parent: Directory | undefined;
}

interface Directory {
  readonly stats: Stats;
  readonly parent: Directory | undefined;
}

/** The last rule that matches decides. If none does, the name is skipped only if the first rule is an `--include`. */
function isSkipped(rules: readonly NameRule[], endings: readonly string[]): boolean {
  if (rules.length === 0) return false;
  const rule = rules.findLast(({ glob }) => endings.some((ending) => PATHS.matches(glob, ending)));
  return rule === undefined ? rules[0].includes : !rule.includes;
}

function operandEntry(name: string): Entry {
  return { name, endings: PATHS.endings(name), type: undefined, parent: undefined };
}

export function isSameFile(a: Stats, b: Stats): boolean {
  if (a.ino !== b.ino || a.dev !== b.dev || a.ino === 0) return false;
  // NTFS's numbers take 64 bits, so neighbours can round to the same one.
  return Number.isSafeInteger(a.ino) || (a.birthtimeMs === b.birthtimeMs && a.ctimeMs === b.ctimeMs);
}

/** Opens each file that the operands stand for, in GNU grep's order. */
export class Walk {
  /** A stack, with the next entry last. */
  private readonly waiting: Entry[];
  private readonly operands: readonly string[];

  constructor(
    private readonly settings: Settings,
    operands: readonly string[],
    private readonly visitor: Visitor,
  ) {
    this.operands = operandsOf(operands);
    const implied = settings.directories === "recurse" ? { ...operandEntry("."), endings: [] } : operandEntry("-");
    this.waiting = operands.length === 0 ? [implied] : this.operands.map(operandEntry).reverse();
  }

  run(): void {
    for (let entry = this.waiting.pop(); entry !== undefined; entry = this.waiting.pop()) {
      const file = this.tryOpen(entry);
      if (file === undefined) continue;
      const goesOn = this.visitor.file(file);
      if (file.fd !== STDIN) closeSync(file.fd);
      if (!goesOn) return;
    }
  }

  private tryOpen(entry: Entry): InputFile | undefined {
    const isStandardInput = entry.name === "-" && entry.parent === undefined;
    const name = isStandardInput ? this.settings.label : entry.name;
    try {
      if (!isStandardInput && !this.admits(entry)) return undefined;
      const fd = isStandardInput ? STDIN : openSync(bytesOf(name), "r");
      const stats = fstatSync(fd);
      const showsName = this.settings.showNames ?? (this.operands.length > 1 || entry.parent !== undefined);
      return { fd, name, showsName, stats, size: stats.isFile() ? stats.size : undefined };
    } catch (error) {
      this.visitor.error(name, error);
      return undefined;
    }
  }

  /** Whether the entry is to be read. A directory that is to be searched has its entries queued instead. */
  private admits(entry: Entry): boolean {
    const { settings } = this;
    const isLink = entry.type?.isSymbolicLink();
    if (isLink && !settings.followLinks) return false;
    let type: Dirent | Stats | undefined = isLink ? undefined : entry.type;
    try {
      type ??= statSync(bytesOf(entry.name));
    } catch (error) {
      if (isLink && isSkipped(settings.fileRules, entry.endings)) return false;
      throw error;
    }
    if (type.isDirectory()) {
      if (isSkipped(settings.directoryRules, entry.endings)) return false;
      if (settings.directories === "recurse") this.enter(entry);
      return settings.directories === "read";
    }
    if (isSkipped(settings.fileRules, entry.endings)) return false;
    const readsDevices = settings.devices
      ? settings.devices === "read"
      : entry.parent === undefined || settings.followLinks;
    return type.isFile() || readsDevices;
  }

  private enter({ name, parent }: Entry): void {
    const path = bytesOf(name);
    const directory = { stats: statSync(path), parent };
    for (let above = parent; above !== undefined; above = above.parent) {
      if (!isSameFile(above.stats, directory.stats)) continue;
      this.visitor.warning(`${name}: warning: recursive directory loop`);
      return;
    }
    const prefix = this.operands.length === 0 && parent === undefined ? "" : PATHS.prefixOf(name);
    const entries: Entry[] = [];
    // Unlike readdir, this keeps the file system's order, which is the one that GNU grep shows.
    const listing = opendirSync(path, { encoding: "buffer" as BufferEncoding, bufferSize: 256 });
    try {
      for (let type = listing.readSync(); type !== null; type = listing.readSync()) {
        const base = textOf(type.name as unknown as Buffer);
        entries.push({ name: prefix + base, endings: [base], type, parent: directory });
      }
    } finally {
      listing.closeSync();
    }
    for (const entry of entries.reverse()) this.waiting.push(entry);
  }
}
