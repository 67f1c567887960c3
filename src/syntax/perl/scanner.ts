export type DigitValue = (codePoint: number, radix: number) => number;

const SPACES = " \t\n\v\f\r";
const TOO_LARGE = 2 ** 63;

function asciiDigit(codePoint: number, radix: number): number {
  const letter = codePoint | 0x20;
  let value = radix;
  if (codePoint >= 0x30 && codePoint <= 0x39) value = codePoint - 0x30;
  else if (letter >= 0x61 && letter <= 0x66) value = letter - 0x57;
  return value < radix ? value : -1;
}

/** A place in a pattern or in a format string. */
export class Scanner {
  position = 0;

  constructor(
    /** What each index means to the syntax. */
    readonly roles: string,
    /** What is written there. It differs from `roles` only when operators have been given other characters. */
    readonly text: string = roles,
    private readonly digitValue: DigitValue = asciiDigit,
  ) {}

  get atEnd(): boolean {
    return this.position >= this.roles.length;
  }

  /** The role `ahead` places on, or "" past the end. */
  peek(ahead = 0): string {
    return this.roles.charAt(this.position + ahead);
  }

  /** Takes `roles` if they come next. */
  eat(roles: string): boolean {
    if (!this.roles.startsWith(roles, this.position)) return false;
    this.position += roles.length;
    return true;
  }

  /** Takes the text before the next `role`, and stops at it. With none, goes to the end and gives `undefined`. */
  until(role: string, least = 0): string | undefined {
    const start = this.position;
    const end = this.roles.indexOf(role, start + least);
    this.position = end < 0 ? this.roles.length : end;
    return end < 0 ? undefined : this.text.slice(start, end);
  }

  /** The value of the next character as a digit, or -1. */
  digit(radix: number): number {
    return this.atEnd ? -1 : this.digitValue(this.text.charCodeAt(this.position), radix);
  }

  /** Takes at most `width` digits, or gives -1 if none comes next. */
  digits(radix: number, width = Infinity): number {
    const start = this.position;
    let value = 0;
    for (; this.position - start < width && this.digit(radix) >= 0; this.position++) {
      value = Math.min(value * radix + this.digit(radix), TOO_LARGE);
    }
    return this.position > start ? value : -1;
  }

  /**
   * Takes a number of at most `width` characters, or gives -1 and stays. Boost reads numbers with a C++ stream,
   * so spaces, a sign and "0x" may come first.
   */
  number(radix: number, width = Infinity): number {
    const start = this.position;
    const end = Math.min(start + width, this.text.length);
    while (this.position < end && SPACES.includes(this.text[this.position])) this.position++;
    const isNegative = this.text[this.position] === "-";
    if (isNegative || this.text[this.position] === "+") this.position++;
    if (radix === 16 && this.position + 2 <= end && !this.eat("0x")) this.eat("0X");
    const value = this.digits(radix, end - this.position);
    if (value >= 0 && value < TOO_LARGE) return isNegative ? 0 - value : value;
    this.position = start;
    return -1;
  }
}
