// In C, a string is its bytes. Outside a UTF-8 locale, that takes a copy and a way back to the string's own offsets.

/** Longer strings are worth remembering, since a loop may search one again and again. */
const SHORT = 256;

export function isShortAscii(text: string): boolean {
  const { length } = text;
  if (length > SHORT) return false;
  let all = 0;
  for (let i = 0; i < length; i++) all |= text.charCodeAt(i);
  return all < 0x80;
}

export function encode(text: string): Uint8Array {
  // Node's `Buffer` takes short ones from a pool, which is several times faster.
  return globalThis.Buffer?.from(text) ?? new TextEncoder().encode(text);
}

/** Converts offsets by walking from the last one, since the next is usually near. */
export class Cursor {
  private byte = 0;
  private unit = 0;

  /** `isAscii` spares the walk. */
  constructor(
    private readonly bytes: Uint8Array,
    private readonly isAscii: boolean = false,
  ) {}

  /** Inside a surrogate pair, it gives that character's start. */
  byteAt(unit: number): number {
    if (this.isAscii) return unit;
    while (this.unit < unit) this.forward();
    while (this.unit > unit) this.back();
    return this.byte;
  }

  /** Inside a character, it gives that character's start, or with `isEnd` its end. */
  unitAt(byte: number, isEnd: boolean): number {
    if (this.isAscii) return byte;
    while (this.byte < byte) this.forward();
    while (this.byte > byte) this.back();
    if (isEnd && this.byte < byte) this.forward();
    return this.unit;
  }

  private forward(): void {
    const lead = this.bytes[this.byte];
    this.byte += lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    this.unit += lead < 0xf0 ? 1 : 2;
  }

  private back(): void {
    do this.byte--;
    while (this.bytes[this.byte] >> 6 === 2);
    this.unit -= this.bytes[this.byte] < 0xf0 ? 1 : 2;
  }
}

interface Encoded {
  readonly text: string;
  readonly bytes: Uint8Array;
  /** One for each offset that a loop moves by itself: where the subject starts, where a search does, and where it ends. */
  readonly slices: Cursor;
  readonly starts: Cursor;
  readonly ends: Cursor;
}

/** The last long string, until the program next waits. */
let remembered: Encoded | undefined;

/** The bytes of a string that ends in `subject`. C's `p += m.rm_eo` becomes a slice, and need not be encoded again. */
export function encodedSuffix(subject: string): Encoded {
  const { length } = subject;
  const shift = (remembered?.text.length ?? -1) - length;
  // A slice that starts with a low surrogate may have cut a character.
  const isKnown = shift >= 0 && subject.charCodeAt(0) >> 10 !== 0x37 && remembered?.text.slice(shift) === subject;
  if (isKnown) return remembered as Encoded;
  const bytes = encode(subject);
  const cursor = (): Cursor => new Cursor(bytes, bytes.length === length);
  const encoded = { text: subject, bytes, slices: cursor(), starts: cursor(), ends: cursor() };
  if (length > SHORT) {
    if (remembered === undefined) Promise.resolve().then(forget);
    remembered = encoded;
  }
  return encoded;
}

function forget(): void {
  remembered = undefined;
}
