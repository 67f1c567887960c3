// Loads the addon. With pattern.ts, this is all of src/native that the package's entry needs, so neither may import
// anything from the rest of src but types and const enums.

import { HAS_ADDONS, loadAddon } from "#addon";
import { Layout, Limit, Register } from "./layout.js";

/** @internal */
export { HAS_ADDONS } from "#addon";

/** Whether a set of a tree holds a code point above ASCII. */
export type MemberTest = (set: number, codePoint: number) => boolean;

/** What native/binding.cc offers. Every other argument and result is in `registers`. */
export interface Addon {
  compileText(source: string | Uint8Array): void;
  compileTree(tree: Int32Array): void;
  compileLiterals(list: Uint8Array): void;
  release(): void;
  /** `window` spares the addon from cutting the first one itself. */
  searchString(subject: string, has: MemberTest | undefined, window?: string): void;
  searchHeld(has: MemberTest | undefined): void;
  searchBytes(subject: Uint8Array, has: MemberTest | undefined): void;
  findGroups(subject: string | Uint8Array, has: MemberTest | undefined): void;
  /** These return their numbers only if `slots` cannot take them. */
  findAll(subject: string | Uint8Array, has: MemberTest | undefined): Int32Array | undefined;
  findMembers(subject: string | Uint8Array, has: MemberTest | undefined): Int32Array | undefined;
  findLines(subject: string | Uint8Array, has: MemberTest | undefined): Int32Array | undefined;
  /** Pairs of a key and a position. It stops after a few, at `Reach`, and leaves out the keys whose byte is not 0. */
  findLiterals(subject: string | Uint8Array, skipped: Uint8Array): Int32Array | undefined;
  awaitBlock(has: MemberTest | undefined): Int32Array | undefined;
  /** One reader at a time reads blocks of files into `buffer`, which must not be detached while it is open. */
  openReader(buffer: Uint8Array): void;
  requestBlock(path: Uint8Array): void;
  cancelBlock(): void;
  closeReader(): void;
  /** The memory of one pattern's caches, and of all patterns. */
  cachedBytes(): number;
  totalBytes(): number;
  /** Chooses an instruction set, or returns false if the processor lacks it. */
  select(level: string): boolean;
  watchInterrupt(flag: Int32Array): void;
  /** The instruction sets that the processor has, the best first. */
  readonly levels: readonly string[];
}

interface Exports {
  readonly layout: number;
  open(registers: Int32Array, slice: typeof String.prototype.slice, latin1: typeof latin1Slice): Addon;
}

export const registers: Int32Array = new Int32Array(Register.Slots + Limit.Slots);

/** After a match: the start and end of each group that was asked for, the whole match first. All patterns share it. */
export const slots: Int32Array = registers.subarray(Register.Slots);

let chosen: Addon | null | undefined;

/** The addon, loaded on first use, or `null` on the JavaScript back end. Throws if the environment asks for what is not there. */
export function addon(): Addon | null {
  if (chosen === undefined) chosen = choose();
  return chosen;
}

/** Which back end searches with the patterns that both can take. */
export function backend(): "native" | "js" {
  return addon() === null ? "js" : "native";
}

let interrupt: Int32Array | undefined;

/**
 * Once another thread makes `flag[0]` non-zero, the searches of this one soon give up. `Worker.terminate` cannot
 * interrupt them by itself. The flag must lie in a `SharedArrayBuffer`.
 */
export function watchInterrupt(flag: Int32Array): void {
  interrupt = flag;
  chosen?.watchInterrupt(flag);
}

export function setting(name: string): string | undefined {
  try {
    return globalThis.process?.env?.[name];
  } catch {
    // Some runtimes let a program read its environment only with permission.
    return undefined;
  }
}

/** A slice with no unit above 0xff, which the addon can copy as bytes. V8 answers at once for a string that it holds so. */
function latin1Slice(this: string, from: number, to: number): string | undefined {
  const slice = String.prototype.slice.call(this, from, to);
  if (!/[\u0100-\uffff]/.test(slice)) return slice;
  // `RegExp.input` would keep the subject alive.
  /^/.test("");
  return undefined;
}

function open(): Addon | Error {
  try {
    const loaded = loadAddon() as Exports;
    if (loaded.layout !== Layout.Version) return new Error("it was compiled from other sources");
    // V8 keeps the addon's own object as a hash table, which would cost each call a look-up.
    return { ...loaded.open(registers, String.prototype.slice, latin1Slice) };
  } catch (error) {
    return error as Error;
  }
}

// Loading takes longer than many a program's searches, so it is part of loading the package.
let opened = HAS_ADDONS && setting("REGCOMP_BACKEND") !== "js" ? open() : undefined;

function choose(): Addon | null {
  const forced = setting("REGCOMP_BACKEND");
  if (forced === "js") return null;
  if (forced && forced !== "native") throw new Error(`REGCOMP_BACKEND must be "js" or "native", not "${forced}"`);
  opened ??= open();
  if (!("levels" in opened)) {
    if (!forced) return null;
    const reason = opened.message.trim().split("\n")[0];
    throw new Error(`REGCOMP_BACKEND is "native", but the addon cannot be loaded: ${reason}`, { cause: opened });
  }
  const level = setting("REGCOMP_SIMD");
  if (level && !opened.select(level)) {
    throw new Error(`REGCOMP_SIMD is "${level}", but this processor has only ${opened.levels.join(", ")}`);
  }
  if (interrupt !== undefined) opened.watchInterrupt(interrupt);
  return opened;
}
