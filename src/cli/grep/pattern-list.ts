import { bytesOf } from "../arguments.js";

export const LINE_FEED = 0x0a;

/** The patterns of one `-e` or `-f`, as bytes with a line feed after each. There may be millions, so it stays in one piece. */
export interface PatternList {
  readonly bytes: Buffer;
  /** Unless they were given on the command line. */
  readonly file?: string;
}

/** A pattern, with its file and line, as in `rules:3`. */
export interface Rule {
  readonly source: Buffer;
  readonly place: string | undefined;
}

/** The patterns in one argument, a line each. */
export function patternsIn(argument: string): PatternList {
  return { bytes: bytesOf(`${argument}\n`) };
}

/** Each pattern once. */
export function rulesOf(lists: readonly PatternList[]): Rule[] {
  const rules = new Map<string, Rule>();
  for (const { bytes, file } of lists) {
    for (let start = 0, line = 1; start < bytes.length; line++) {
      const end = bytes.indexOf(LINE_FEED, start);
      const key = bytes.toString("latin1", start, end);
      if (!rules.has(key)) rules.set(key, { source: bytes.subarray(start, end), place: file && `${file}:${line}` });
      start = end + 1;
    }
  }
  return [...rules.values()];
}

export function areAllEmpty(lists: readonly PatternList[]): boolean {
  return lists.every(({ bytes }) => bytes.every((byte) => byte === LINE_FEED));
}

/** The number, from 1, of the line that holds `position`. */
export function lineAt(bytes: Buffer, position: number): number {
  let line = 1;
  for (let at = bytes.indexOf(LINE_FEED); at >= 0 && at < position; at = bytes.indexOf(LINE_FEED, at + 1)) line++;
  return line;
}
