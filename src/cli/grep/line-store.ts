import { LINES_WASM } from "../../codegen/lines.generated.js";
import { instantiate, type WasmExports } from "../../codegen/webassembly.js";

/** A buffer, with ways to find the ends of its lines. */
export interface LineStore {
  readonly bytes: Buffer;
  /** The number of terminators from `from` to `to`. */
  countLines(from: number, to: number): number;
  /** The start of the line that holds `position`. */
  lineStart(position: number): number;
}

export function plainStore(size: number, terminator: number): LineStore {
  const bytes = Buffer.allocUnsafeSlow(size);
  return {
    bytes,
    countLines(from, to) {
      let count = 0;
      for (let at = from; at < to; at++) if (bytes[at] === terminator) count++;
      return count;
    },
    lineStart: (position) => (position === 0 ? 0 : bytes.lastIndexOf(terminator, position - 1) + 1),
  };
}

const PAGE = 1 << 16;
const LANES = 16;

/** The functions of codegen/lines.wat. */
interface Kernels extends WasmExports {
  count(from: number, to: number, terminator: number): number;
  back(position: number, terminator: number): number;
}

/**
 * A store in WebAssembly's memory, whose vector loops cost less than any call into Node, or `undefined`
 * where they cannot run.
 */
export function vectorStore(size: number, terminator: number): LineStore | undefined {
  const kernels = instantiate<Kernels>(LINES_WASM, Math.ceil((size + LANES) / PAGE));
  if (kernels === undefined) return undefined;
  const { count, back } = kernels;
  const bytes = Buffer.from(kernels.memory.buffer, 0, size);
  return {
    bytes,
    countLines: (from, to) => count(from, to, terminator),
    lineStart(position) {
      let start = back(position, terminator);
      while (start > 0 && bytes[start - 1] !== terminator) start--;
      return start;
    },
  };
}
