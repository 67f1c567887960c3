const ESCAPES: Readonly<Record<string, string>> = { "\t": "\\t", "\n": "\\n", "\r": "\\r" };

/** What a terminal would obey or hide. Joiners are left, since they shape the characters around them. */
const INVISIBLE = /(?!\p{Join_Control})[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;
/** Spaces that pass for the ordinary one. */
const OTHER_SPACE = /(?! )\p{Zs}/gu;

function escapeOf(character: string): string {
  return ESCAPES[character] ?? `\\u{${character.codePointAt(0)?.toString(16)}}`;
}

/** `text` with its control characters written as escapes, so that it is safe to print and stays on one line. */
export function visible(text: string): string {
  return text.replace(INVISIBLE, escapeOf);
}

/** `text` as a string literal. */
export function quote(text: string): string {
  return `"${visible(text.replace(/["\\]/g, "\\$&")).replace(OTHER_SPACE, escapeOf)}"`;
}

/** "a, b or c". */
export function listOf(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} or ${items.at(-1)}`;
}
