import { visible } from "../api/explain/quote.js";

const NO_WIDTH = /[\p{Mn}\p{Me}\p{Join_Control}\u1160-\u11ff]/u;
const DOUBLE_WIDTH =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;

/** How many columns of a terminal `visible(text)` takes. */
export function columnsOf(text: string): number {
  let columns = 0;
  for (const c of visible(text)) columns += NO_WIDTH.test(c) ? 0 : DOUBLE_WIDTH.test(c) ? 2 : 1;
  return columns;
}
