import { type Dirent, opendirSync, type Stats, statSync } from "node:fs";
import { bytesOf, textOf } from "../arguments.js";
import { operandsOf } from "../wildcards.js";
import { PATHS } from "./paths.js";
import type { NameRule, Settings } from "./settings.js";

export interface FoundFile {
  readonly name: string;
  /** The same as bytes. */
  readonly path: Buffer;
  readonly showsName: boolean;
  readonly isStandardInput: boolean;
  /** It was a regular file when it was met, so reading it early does no harm. */
  readonly isRegular: boolean;
}

/** What a walk meets: a file to search, one that cannot be looked at, or something to warn of. */
export type Finding = FoundFile | { readonly name: string; readonly error: unknown } | { readonly warning: string };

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

/** Finds each file that the operands stand for, in GNU grep's order. It opens none. */
export class Walk {
  /** A stack, with the next entry last. */
  private readonly waiting: Entry[];
  private readonly operands: readonly string[];

  constructor(
    private readonly settings: Settings,
    operands: readonly string[],
  ) {
    this.operands = operandsOf(operands);
    const implied = settings.directories === "recurse" ? { ...operandEntry("."), endings: [] } : operandEntry("-");
    this.waiting = operands.length === 0 ? [implied] : this.operands.map(operandEntry).reverse();
  }

  /** `undefined` at the end. */
  next(): Finding | undefined {
    for (let entry = this.waiting.pop(); entry !== undefined; entry = this.waiting.pop()) {
      try {
        const finding = this.look(entry);
        if (finding !== undefined) return finding;
      } catch (error) {
        return { name: entry.name, error };
      }
    }
    return undefined;
  }

  private found(entry: Entry, type: Dirent | Stats | undefined): FoundFile {
    const name = type === undefined ? this.settings.label : entry.name;
    const showsName = this.settings.showNames ?? (this.operands.length > 1 || entry.parent !== undefined);
    return {
      name,
      path: bytesOf(name),
      showsName,
      isStandardInput: type === undefined,
      isRegular: type?.isFile() ?? false,
    };
  }

  /** `undefined` if the entry is not to be read. A directory that is to be searched has its entries queued instead. */
  private look(entry: Entry): Finding | undefined {
    if (entry.name === "-" && entry.parent === undefined) return this.found(entry, undefined);
    const { settings } = this;
    const isLink = entry.type?.isSymbolicLink();
    if (isLink && !settings.followLinks) return undefined;
    let type: Dirent | Stats | undefined = isLink ? undefined : entry.type;
    try {
      type ??= statSync(bytesOf(entry.name));
    } catch (error) {
      if (isLink && isSkipped(settings.fileRules, entry.endings)) return undefined;
      throw error;
    }
    if (type.isDirectory()) {
      if (isSkipped(settings.directoryRules, entry.endings)) return undefined;
      if (settings.directories === "recurse") return this.enter(entry);
      return settings.directories === "read" ? this.found(entry, type) : undefined;
    }
    if (isSkipped(settings.fileRules, entry.endings)) return undefined;
    const readsDevices = settings.devices
      ? settings.devices === "read"
      : entry.parent === undefined || settings.followLinks;
    return type.isFile() || readsDevices ? this.found(entry, type) : undefined;
  }

  private enter({ name, parent }: Entry): Finding | undefined {
    const path = bytesOf(name);
    const directory = { stats: statSync(path), parent };
    for (let above = parent; above !== undefined; above = above.parent) {
      if (isSameFile(above.stats, directory.stats)) return { warning: `${name}: warning: recursive directory loop` };
    }
    const prefix = this.operands.length === 0 && parent === undefined ? "" : PATHS.prefixOf(name);
    const entries: Entry[] = [];
    // Unlike readdir, this keeps the file system's order, which is the one that GNU grep shows.
    // Asked for bytes, Bun gives the names without their types.
    const encoding = (process.versions.bun ? "utf8" : "buffer") as BufferEncoding;
    const listing = opendirSync(path, { encoding, bufferSize: 256 });
    try {
      for (let type = listing.readSync(); type !== null; type = listing.readSync()) {
        const given: unknown = type.name;
        const base = typeof given === "string" ? given : textOf(given as Buffer);
        entries.push({ name: prefix + base, endings: [base], type, parent: directory });
      }
    } finally {
      listing.closeSync();
    }
    for (const entry of entries.reverse()) this.waiting.push(entry);
    return undefined;
  }
}
