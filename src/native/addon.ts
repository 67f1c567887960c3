import { loadAddon } from "#addon";
import { Register } from "./registers.js";

/** What native/binding.cc exports. */
interface Exports {
  /** The instruction sets that this processor has, the best first. */
  readonly levels: readonly string[];
  /** Which layout of the tables and the registers it was compiled for. */
  readonly layout: number;
  select(level: string): boolean;
  attach(registers: Int32Array): void;
  bind(index: number, ...tables: unknown[]): void;
  execString(window: string): void;
  execBytes(bytes: Uint8Array): void;
  advanceString(window: string): void;
  advanceBytes(bytes: Uint8Array): void;
  sweepString(window: string): void;
  sweepBytes(bytes: Uint8Array): void;
  lineString(text: string): void;
  lineBytes(bytes: Uint8Array): void;
}

/** A pattern whose tables the addon holds. */
export interface Tenant {
  index: number;
  /** The memory that the addon keeps alive for it. */
  bytes: number;
}

export interface Addon {
  readonly calls: Exports;
  readonly registers: Int32Array;
  /** By index. */
  readonly tenants: (Tenant | undefined)[];
  /** The index to hand out next. */
  hand: number;
  bytes: number;
}

/** native/binding.cc has the same number. Raise both whenever the two sides change what they exchange. */
const LAYOUT = 2;
const OFFSETS = 1 << 15;
// The copies that `import` and `require` load get the same addon, so they must share its registers and indexes.
const STATE = Symbol.for("regcomp.addon");

let chosen: Addon | null | undefined;

/** The addon, loaded on first use, or `null` on the JavaScript back end. */
export function addon(): Addon | null {
  if (chosen === undefined) chosen = choose();
  return chosen;
}

/** Which back end runs the searches that are long enough for the choice to matter. */
export function backend(): "native" | "js" {
  return addon() === null ? "js" : "native";
}

let isChecked = false;

/** Throws now, and not in some later search, if the environment asks for what is not there. */
export function checkForcedBackend(): void {
  if (isChecked) return;
  if (setting("REGCOMP_BACKEND") || setting("REGCOMP_SIMD")) addon();
  isChecked = true;
}

export function setting(name: string): string | undefined {
  try {
    return globalThis.process?.env?.[name];
  } catch {
    // Some runtimes let a program read its environment only with permission.
    return undefined;
  }
}

function choose(): Addon | null {
  const forced = setting("REGCOMP_BACKEND");
  if (forced === "js") return null;
  if (forced && forced !== "native") throw new Error(`REGCOMP_BACKEND must be "js" or "native", not "${forced}"`);
  let calls: Exports & { [STATE]?: Addon };
  try {
    calls = loadAddon() as Exports;
    if (calls.layout !== LAYOUT) throw new Error("it was compiled from other sources");
  } catch (cause) {
    if (!forced) return null;
    const reason = (cause as Error).message.trim().split("\n")[0];
    throw new Error(`REGCOMP_BACKEND is "native", but the addon cannot be loaded: ${reason}`, { cause });
  }
  const level = setting("REGCOMP_SIMD");
  if (level && !calls.select(level)) {
    throw new Error(`REGCOMP_SIMD is "${level}", but this processor has only ${calls.levels.join(", ")}`);
  }
  if (calls[STATE] === undefined) {
    const registers = new Int32Array(Register.Offsets + OFFSETS);
    // V8 keeps the addon's own exports in a hash table, which would cost each call a look-up.
    calls[STATE] = { calls: { ...calls }, registers, tenants: [], hand: 0, bytes: 0 };
    calls.attach(registers);
  }
  return calls[STATE];
}
