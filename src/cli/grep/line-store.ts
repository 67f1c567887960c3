import {
  assemble,
  type Code,
  constant,
  get,
  I32,
  i32,
  jump,
  loop,
  returnIf,
  set,
  V128,
  v128,
  type WasmFunction,
} from "../../engine/prefilter/wasm-code.js";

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

const enum Local {
  From,
  To,
  Found,
  Terminators,
}

const subtract = (a: Code, b: Code): Code => [a, b, 0x6b];
const leadingZeros = (value: Code): Code => [value, 0x67];
const countBits = (value: Code): Code => [value, 0x69];
/** A bit for each terminator among the 16 bytes at `From`. */
const hits = (): Code => v128.topBits8(v128.equal8(v128.load(get(Local.From), 0), get(Local.Terminators)));

function kernel(name: string, terminator: number, ...step: Code[]): WasmFunction {
  const body = [set(Local.Terminators, v128.splat8(constant(terminator))), loop(step, jump(0)), constant(0)];
  return { name, locals: [I32, V128], body };
}

function countKernel(terminator: number): WasmFunction {
  const left = subtract(get(Local.To), get(Local.From));
  const lastHits = i32.and(hits(), subtract(i32.shiftLeft(constant(1), left), constant(1)));
  return kernel(
    "countLines",
    terminator,
    returnIf(i32.lessThan(left, constant(LANES)), i32.add(get(Local.Found), countBits(lastHits))),
    set(Local.Found, i32.add(get(Local.Found), countBits(hits()))),
    set(Local.From, i32.add(get(Local.From), constant(LANES))),
  );
}

/** Goes back to just after a terminator, or until fewer than 16 bytes lie before it. */
function backKernel(terminator: number): WasmFunction {
  const afterLast = i32.add(get(Local.From), subtract(constant(32), leadingZeros(get(Local.Found))));
  return kernel(
    "back",
    terminator,
    returnIf(i32.lessThan(get(Local.From), constant(LANES)), get(Local.From)),
    set(Local.From, subtract(get(Local.From), constant(LANES))),
    set(Local.Found, hits()),
    returnIf(get(Local.Found), afterLast),
  );
}

interface Kernels {
  readonly memory: { readonly buffer: ArrayBuffer };
  countLines(from: number, to: number): number;
  back(position: number, unused: number): number;
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernels };
};

/**
 * A store of under 8 MiB in WebAssembly's memory, whose vector loops cost less than any call into Node, or `undefined`
 * where they cannot run.
 */
export function vectorStore(size: number, terminator: number): LineStore | undefined {
  let kernels: Kernels;
  try {
    const code = assemble([countKernel(terminator), backKernel(terminator)], Math.ceil((size + LANES) / PAGE));
    kernels = new WebAssembly.Instance(new WebAssembly.Module(code)).exports;
  } catch {
    return undefined;
  }
  const { countLines, back } = kernels;
  const bytes = Buffer.from(kernels.memory.buffer, 0, size);
  return {
    bytes,
    countLines,
    lineStart(position) {
      let start = back(position, 0);
      while (start > 0 && bytes[start - 1] !== terminator) start--;
      return start;
    },
  };
}
