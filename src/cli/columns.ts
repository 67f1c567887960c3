const ESCAPES: Record<string, string> = { "\t": "\\t", "\n": "\\n", "\r": "\\r" };
/** What a terminal would obey or hide. Joiners are left, since they shape the characters around them. */
const INVISIBLE = /(?!\p{Join_Control})[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;
const NO_WIDTH = /[\p{Mn}\p{Me}\p{Join_Control}\u1160-\u11ff]/u;
const DOUBLE_WIDTH =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;

/** `text` with its control characters written as escapes, so that it is safe to print and stays on one line. */
export function visible(text: string): string {
  return text.replace(INVISIBLE, (c) => ESCAPES[c] ?? `\\u{${c.codePointAt(0)?.toString(16)}}`);
}

/** How many columns of a terminal `visible(text)` takes. */
export function columnsOf(text: string): number {
  let columns = 0;
  for (const c of visible(text)) columns += NO_WIDTH.test(c) ? 0 : DOUBLE_WIDTH.test(c) ? 2 : 1;
  return columns;
}
