/** Just enough of WebAssembly's binary format to write a few vector loops. Code is a nested list of bytes. */
export type Code = number | readonly Code[];

export const I32 = 0x7f;
export const V128 = 0x7b;

function unsigned(value: number): Code {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];
}

function signed(value: number): Code {
  return value >= -0x40 && value < 0x40 ? value & 0x7f : [(value & 0x7f) | 0x80, signed(value >> 7)];
}

function flatten(code: Code): number[] {
  return typeof code === "number" ? [code] : code.flatMap(flatten);
}

function sized(code: Code): Code {
  return [unsigned(flatten(code).length), code];
}

function list(items: readonly Code[]): Code {
  return [unsigned(items.length), items];
}

/** An instruction that takes its operands from the stack, written as a function of them. */
function operator(opcode: Code): (...operands: Code[]) => Code {
  return (...operands) => [operands, opcode];
}

function vectorOperator(opcode: number): (...operands: Code[]) => Code {
  return operator([0xfd, unsigned(opcode)]);
}

export const get = (local: number): Code => [0x20, local];
export const set = (local: number, value: Code): Code => [value, 0x21, local];
export const constant = (value: number): Code => [0x41, signed(value)];
export const block = (...body: Code[]): Code => [0x02, 0x40, body, 0x0b];
export const loop = (...body: Code[]): Code => [0x03, 0x40, body, 0x0b];
/** Leaves the `depth`th enclosing block, or repeats it if it is a loop. */
export const jump = (depth: number): Code => [0x0c, depth];
export const jumpIf = (depth: number, condition: Code): Code => [condition, 0x0d, depth];
export const returnIf = (condition: Code, value: Code): Code => [condition, 0x04, 0x40, value, 0x0f, 0x0b];

export const i32 = {
  loadByte: (address: Code, offset: number): Code => [address, 0x2d, 0, unsigned(offset)],
  isZero: operator(0x45),
  lessThan: operator(0x48),
  atLeast: operator(0x4e),
  trailingZeros: operator(0x68),
  add: operator(0x6a),
  and: operator(0x71),
  shiftLeft: operator(0x74),
};

export const v128 = {
  load: (address: Code, offset: number): Code => [address, 0xfd, 0x00, 0, unsigned(offset)],
  store: (address: Code, offset: number, value: Code): Code => [address, value, 0xfd, 0x0b, 0, unsigned(offset)],
  lookUp: vectorOperator(0x0e),
  splat8: vectorOperator(0x0f),
  splat16: vectorOperator(0x10),
  equal8: vectorOperator(0x23),
  and: vectorOperator(0x4e),
  or: vectorOperator(0x50),
  topBits8: vectorOperator(0x64),
  narrow16: vectorOperator(0x66),
  shiftRight16: vectorOperator(0x8d),
  min16: vectorOperator(0x97),
};

export interface WasmFunction {
  readonly name: string;
  /** The types of the locals after its two parameters. */
  readonly locals: readonly number[];
  readonly body: Code;
}

/** A module that exports its `memory` and these functions, each of which takes two integers and returns one. */
export function assemble(functions: readonly WasmFunction[], pages: number): Uint8Array {
  const name = (text: string): Code => list([...text].map((char) => char.charCodeAt(0)));
  const section = (id: number, items: readonly Code[]): Code => [id, sized(list(items))];
  return Uint8Array.from(
    flatten([
      [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      section(1, [[0x60, list([I32, I32]), list([I32])]]),
      section(
        3,
        functions.map(() => 0),
      ),
      section(5, [[1, pages, pages]]),
      section(7, [[name("memory"), 2, 0], ...functions.map((each, index) => [name(each.name), 0, index])]),
      section(
        10,
        functions.map(({ locals, body }) => sized([list(locals.map((type) => [1, type])), body, 0x0b])),
      ),
    ]),
  );
}
