import { Layout } from "../../compile/literals/required-literals.js";
import {
  assemble,
  block,
  type Code,
  constant,
  get,
  I32,
  i32,
  jump,
  jumpIf,
  loop,
  returnIf,
  set,
  V128,
  v128,
  type WasmFunction,
} from "./wasm-code.js";

/** Offsets in the module's memory. The fingerprint's table is at 0. */
export const enum Memory {
  Keys = 8192,
  /** The most units in a window. Reading a little past it stays inside the memory. */
  Window = 16384,
  Units = 32768,
}
const PAGES = 2;

export interface Kernels {
  readonly memory: { readonly buffer: ArrayBuffer };
  /** Turns the 16-bit units from `from` to `to` into keys. */
  narrow(from: number, to: number): number;
  /** The first candidate from `from` on and before `to`, or -1. */
  findPackedPair(from: number, to: number): number;
  findTeddy(from: number, to: number): number;
}

const enum Local {
  From,
  To,
  Hits,
  Candidate,
  Offset,
  Buckets,
  /** Three. */
  ProbeOffsets,
  Loaded = 9,
  LowNibble,
  /** Two for each probe. */
  Tables,
}
const LOCALS: readonly number[] = [...new Array(Local.Loaded - 2).fill(I32), ...new Array(8).fill(V128)];

const tableByte = (offset: number): Code => i32.loadByte(constant(0), offset);
const increase = (local: number, step: number): Code => set(local, i32.add(get(local), constant(step)));
const keysAt = (probe: number): Code =>
  v128.load(i32.add(get(Local.From), get(Local.ProbeOffsets + probe)), Memory.Keys);

/** Returns the candidate if all its columns agree on a bucket. */
function verify(): Code {
  const key = i32.loadByte(i32.add(get(Local.Candidate), get(Local.Offset)), Memory.Keys);
  const holders = i32.loadByte(i32.add(i32.shiftLeft(get(Local.Offset), constant(8)), key), Layout.Offsets);
  return [
    set(Local.Offset, constant(0)),
    set(Local.Buckets, constant(0xff)),
    loop(
      set(Local.Buckets, i32.and(get(Local.Buckets), holders)),
      increase(Local.Offset, 1),
      jumpIf(
        0,
        i32.and(
          i32.lessThan(get(Local.Offset), tableByte(Layout.Length)),
          i32.lessThan(constant(0), get(Local.Buckets)),
        ),
      ),
    ),
    returnIf(get(Local.Buckets), get(Local.Candidate)),
  ];
}

/** `hits` has a bit for each of the 16 positions at `From` that pass the probes. */
function finder(name: string, prepare: Code, hits: Code): WasmFunction {
  const body = [
    [0, 1, 2].map((probe) => set(Local.ProbeOffsets + probe, tableByte(Layout.ProbeOffsets + probe))),
    prepare,
    loop(
      returnIf(i32.atLeast(get(Local.From), get(Local.To)), constant(-1)),
      set(Local.Hits, hits),
      increase(Local.From, 16),
      jumpIf(0, i32.isZero(get(Local.Hits))),
      loop(
        set(Local.Candidate, i32.add(i32.add(get(Local.From), constant(-16)), i32.trailingZeros(get(Local.Hits)))),
        returnIf(i32.atLeast(get(Local.Candidate), get(Local.To)), constant(-1)),
        verify(),
        set(Local.Hits, i32.and(get(Local.Hits), i32.add(get(Local.Hits), constant(-1)))),
        jumpIf(0, get(Local.Hits)),
      ),
      jump(0),
    ),
    constant(-1),
  ];
  return { name, locals: LOCALS, body };
}

function findPackedPair(): WasmFunction {
  const prepare = [0, 1].map((probe) => [
    set(Local.Tables + 2 * probe, v128.splat8(tableByte(Layout.PairMasks + probe))),
    set(Local.Tables + 2 * probe + 1, v128.splat8(tableByte(Layout.PairValues + probe))),
  ]);
  const passes = (probe: number): Code =>
    v128.equal8(v128.and(keysAt(probe), get(Local.Tables + 2 * probe)), get(Local.Tables + 2 * probe + 1));
  return finder("findPackedPair", prepare, v128.topBits8(v128.and(passes(0), passes(1))));
}

function findTeddy(): WasmFunction {
  const prepare = [
    set(Local.LowNibble, v128.splat8(constant(15))),
    [0, 1, 2, 3, 4, 5].map((half) => set(Local.Tables + half, v128.load(constant(0), Layout.TeddyMasks + 16 * half))),
  ];
  const byNibble = (half: number, keys: Code): Code =>
    v128.lookUp(get(Local.Tables + half), v128.and(keys, get(Local.LowNibble)));
  const buckets = (probe: number): Code => [
    set(Local.Loaded, keysAt(probe)),
    v128.and(
      byNibble(2 * probe, get(Local.Loaded)),
      byNibble(2 * probe + 1, v128.shiftRight16(get(Local.Loaded), constant(4))),
    ),
  ];
  const zero = v128.splat8(constant(0));
  const isEmpty = v128.equal8(v128.and(v128.and(buckets(0), buckets(1)), buckets(2)), zero);
  return finder("findTeddy", prepare, v128.topBits8(v128.equal8(isEmpty, zero)));
}

function narrow(): WasmFunction {
  const keys = (offset: number): Code => [
    set(Local.Loaded, v128.load(i32.shiftLeft(get(Local.From), constant(1)), Memory.Units + offset)),
    v128.min16(get(Local.Loaded), v128.or(v128.and(get(Local.Loaded), get(Local.Tables)), get(Local.Tables + 1))),
  ];
  const body = [
    set(Local.Tables, v128.splat16(constant(0xff))),
    set(Local.Tables + 1, v128.splat16(constant(0x80))),
    block(
      loop(
        jumpIf(1, i32.atLeast(get(Local.From), get(Local.To))),
        v128.store(get(Local.From), Memory.Keys, v128.narrow16(keys(0), keys(16))),
        increase(Local.From, 16),
        jump(0),
      ),
    ),
    constant(0),
  ];
  return { name: "narrow", locals: LOCALS, body };
}

interface WasmApi {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernels };
}

/** `undefined` where WebAssembly, or its vector instructions, are missing or forbidden. */
export function loadKernels(): Kernels | undefined {
  try {
    const { Module, Instance } = (globalThis as unknown as { WebAssembly: WasmApi }).WebAssembly;
    return new Instance(new Module(assemble([narrow(), findPackedPair(), findTeddy()], PAGES))).exports;
  } catch {
    return undefined;
  }
}
