// The vector prefilter of the JavaScript back end. WebAssembly can read only its own memory, so the text is copied there
// a window at a time. codegen/prefilter.wat has the searches.

import { PREFILTER_WASM } from "../../codegen/prefilter.generated.js";
import { instantiate, type WasmExports } from "../../codegen/webassembly.js";
import type { RequiredLiterals } from "../../compile/literals/required-literals.js";
import type { Input } from "../../input/input.js";

/** Offsets in the module's memory. The literals' table is at 0. */
const enum Memory {
  Bytes = 8192,
  /** The most units in a window. Reading a little past it stays inside the memory. */
  Window = 16384,
  Units = 32768,
}

interface Kernels extends WasmExports {
  narrow(from: number, to: number): void;
  find(from: number, to: number): number;
}

/** Windows start small for each call, or a loop over many near matches would copy the same text again and again. */
const FIRST_WINDOW = 512;

interface UnitWriter {
  write(text: string, offset: number, encoding: "utf16le"): number;
}

export class VectorScan {
  private readonly bytes: Uint8Array;
  private readonly window: Uint8Array;
  /** Node's fast copy of a string's units. Elsewhere only ASCII can be copied fast. */
  private readonly writer: UnitWriter | undefined;
  private table: Uint8Array | undefined;
  /** The text that the window is of. */
  private serial = -1;
  private start = 0;
  private end = 0;
  private isCopied = false;

  constructor(private readonly kernels: Kernels) {
    const { buffer } = kernels.memory;
    this.bytes = new Uint8Array(buffer);
    this.window = this.bytes.subarray(Memory.Bytes, Memory.Bytes + Memory.Window);
    this.writer = globalThis.Buffer?.from(buffer);
  }

  /** Whether the window already holds this position. */
  covers(input: Input, position: number): boolean {
    return input.serial === this.serial && position >= this.start && position <= this.end;
  }

  /** Moves the window, if need be, to hold a literal at `from`. Returns where the candidates in it end. */
  prepare(input: Input, from: number, length: number): number {
    const covered = this.covers(input, from);
    if (!covered || from + length > this.end) {
      const size = covered ? Math.min(4 * (this.end - this.start), Memory.Window) : FIRST_WINDOW;
      this.serial = input.serial;
      this.start = from;
      this.end = Math.min(from + size, input.end);
      this.isCopied = this.copy(input.units as string | Uint8Array);
    }
    return this.end - length + 1;
  }

  /** The first candidate before `to`, -1 if there is none, or `undefined` if this window could not be copied. */
  find({ table }: RequiredLiterals, from: number, to: number): number | undefined {
    if (!this.isCopied) return undefined;
    if (table !== this.table) {
      this.table = table;
      this.bytes.set(table);
    }
    const { start } = this;
    const found = this.kernels.find(from - start, to - start);
    return found < 0 ? -1 : start + found;
  }

  private copy(units: string | Uint8Array): boolean {
    const { start, end } = this;
    if (typeof units !== "string") this.window.set(new Uint8Array(units.buffer, units.byteOffset + start, end - start));
    else if (this.writer !== undefined) {
      this.writer.write(units.slice(start, end), Memory.Units, "utf16le");
      this.kernels.narrow(0, end - start);
    } else {
      const { read, written } = new TextEncoder().encodeInto(units.slice(start, end), this.window);
      return read === end - start && written === read;
    }
    return true;
  }
}

let shared: VectorScan | null | undefined;

/** One serves all patterns. `null` where WebAssembly cannot be used. */
export function vectorScan(): VectorScan | null {
  if (shared === undefined) {
    const kernels = instantiate<Kernels>(PREFILTER_WASM);
    shared = kernels === undefined ? null : new VectorScan(kernels);
  }
  return shared;
}
