import { errorCodeNamed, errorMessage, errorName } from "../../syntax/errors.js";
import { isArrayOf } from "./arguments.js";
import { REG_ATOI, REG_ITOA } from "./constants.js";

/** All that `regerror` reads of a `regex_t`. */
type Compiled = { readonly re_endp?: unknown } | null;

/** The message for a code. With `REG_ITOA` it is the code's name; for `REG_ATOI`, the code named in `re.re_endp`. */
export function regerror(code: number, re?: Compiled): string;
/** As in C: writes as much of the message as fits in `size` bytes with a NUL, and returns the size that all of it needs. */
export function regerror(code: number, re: Compiled | undefined, buffer: Uint8Array | null, size?: number): number;
export function regerror(code: number, re?: Compiled, buffer?: Uint8Array | null, size?: number): string | number {
  const message = describe(code, re);
  if (buffer === undefined) return message;
  if (buffer !== null && !isArrayOf(buffer, "Uint8Array")) throw new TypeError("buffer must be a Uint8Array or null");
  return fill(buffer, size, new TextEncoder().encode(message));
}

/** Boost's name for `regerror`. */
export const regerrorA: typeof regerror = regerror;

type WideBuffer = Uint16Array | Uint32Array | null;

/** `regerror` for wide characters. */
export function regerrorW(code: number, re?: Compiled): string;
/** `regerror` for a buffer of wide characters, in which `size` and the result count. */
export function regerrorW(code: number, re: Compiled | undefined, buffer: WideBuffer, size?: number): number;
export function regerrorW(code: number, re?: Compiled, buffer?: WideBuffer, size?: number): string | number {
  const message = describe(code, re);
  if (buffer === undefined) return message;
  const holdsCodePoints = isArrayOf(buffer, "Uint32Array");
  if (buffer !== null && !holdsCodePoints && !isArrayOf(buffer, "Uint16Array")) {
    throw new TypeError("buffer must be a Uint16Array, a Uint32Array or null");
  }
  const units = (holdsCodePoints ? [...message] : message.split("")).map((unit) => unit.codePointAt(0) as number);
  return fill(buffer, size, units);
}

function describe(code: number, re: Compiled | undefined): string {
  if (!Number.isInteger(code)) throw new TypeError("code must be an integer, such as the result of regcomp");
  if (code === REG_ATOI) return String(errorCodeNamed(String(re?.re_endp)) ?? 0);
  if (code < 0 || !(code & REG_ITOA)) return errorMessage(code);
  const bare = code & ~REG_ITOA;
  return errorName(bare) ?? `REG_0x${bare.toString(16)}`;
}

function fill(buffer: Uint8Array | WideBuffer, size: number | undefined, units: ArrayLike<number>): number {
  const capacity = buffer?.length ?? 0;
  const room = size ?? capacity;
  if (!Number.isInteger(room) || room < 0 || room > capacity) {
    throw new RangeError(`size is ${room}, but the buffer holds ${capacity}`);
  }
  if (buffer !== null && room > 0) {
    const length = Math.min(units.length, room - 1);
    for (let i = 0; i < length; i++) buffer[i] = units[i];
    buffer[length] = 0;
  }
  return units.length + 1;
}
