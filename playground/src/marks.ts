import type { Answer } from "../../src/api/explain/answer.js";
import { visible } from "../../src/api/explain/quote.js";
import { element } from "./dom.js";

const GROUP_COLOURS = 6;
/** A longer stretch of text is shown by its two ends, if nothing in it is marked. */
const MAX_UNMARKED = 4000;
/** Characters that take no room, so that a mark on them alone could not be seen. */
const NO_WIDTH = /((?!\t|\p{Join_Control})[\p{Cc}\p{Cf}\p{Zl}\p{Zp}])/u;

/** `text` on a coloured ground. The style sheet draws a symbol for each character that has no width. */
export function mark(className: string, text: string): HTMLElement {
  const node = element("mark", className);
  text.split(NO_WIDTH).forEach((piece, i) => {
    if (i % 2 === 1)
      node.appendChild(element("span", "", piece)).dataset.symbol = piece === "\n" ? "↵" : visible(piece);
    else if (piece !== "") node.append(piece);
  });
  return node;
}

export function groupMark(group: number, text: string): HTMLElement {
  const node = mark(`colour-${group === 0 ? 0 : 1 + ((group - 1) % GROUP_COLOURS)}`, text);
  node.title = group === 0 ? "match" : `group ${group}`;
  return node;
}

/** The text between two offsets. Each stretch of a match takes the colour of the innermost group that holds it. */
export function markedText(
  text: string,
  [from, to]: readonly [number, number],
  matches: readonly { readonly pair: number; readonly answer: Answer }[],
): HTMLElement {
  const view = element("pre", "");
  if (from > 0) view.append(gap("earlier pages"));
  let position = from;
  for (const { pair, answer } of matches) {
    const [first, last] = answer[0] ?? [position, position];
    const start = Math.max(first, position);
    const end = Math.max(Math.min(last, to), start);
    if (first < from && start === end) continue;
    view.append(...unmarked(text.slice(position, start)));
    const marks = start === end ? [groupMark(0, "")] : [];
    const inside = answer.flatMap((span) => span ?? []).filter((offset) => offset > start && offset < end);
    const cuts = [...new Set([start, ...inside, end])].sort((a, b) => a - b);
    for (let i = 1; i < cuts.length; i++) {
      const group = answer.findLastIndex((span) => span !== null && span[0] <= cuts[i - 1] && cuts[i] <= span[1]);
      marks.push(groupMark(group, text.slice(cuts[i - 1], cuts[i])));
    }
    marks[0].dataset.pair = String(pair);
    for (const node of marks) view.append(node);
    position = end;
  }
  view.append(...unmarked(text.slice(position, to)));
  if (to < text.length) view.append(gap("later pages"));
  return view;
}

function unmarked(text: string): (Node | string)[] {
  if (text.length <= MAX_UNMARKED) return [text];
  const reach = MAX_UNMARKED / 8;
  return [text.slice(0, reach), gap(`${text.length - 2 * reach} characters with no match`), text.slice(-reach)];
}

function gap(words: string): HTMLElement {
  return element("span", "gap", ` [… ${words} …] `);
}
