/** How many characters of the pattern an error's detail repeats. */
const MAX_LENGTH = 40;

/** What a terminal would obey or hide, as inclusive ranges: controls, surrogates, and marks of width and direction. */
const UNPRINTABLE: readonly (readonly [first: number, last: number])[] = [
  [0, 0x1f],
  [0x7f, 0xa0],
  [0x200b, 0x200f],
  [0x2028, 0x202e],
  [0x2060, 0x206f],
  [0xd800, 0xdfff],
  [0xfeff, 0xfeff],
];

/** A piece of a pattern for an error's detail: as the user wrote it, but short, on one line and safe to print. */
export function excerpt(text: string): string {
  let shown = "";
  let length = 0;
  for (const character of text) {
    if (++length > MAX_LENGTH) return `${shown}...`;
    const codePoint = character.codePointAt(0) as number;
    const isUnprintable = UNPRINTABLE.some(([first, last]) => codePoint >= first && codePoint <= last);
    shown += isUnprintable ? `<U+${codePoint.toString(16).toUpperCase().padStart(4, "0")}>` : character;
  }
  return shown;
}

/** `excerpt` in quotation marks. Backslashes are not doubled, so that it reads as the pattern does. */
export function quoted(text: string): string {
  return `"${excerpt(text)}"`;
}
