import { type Answer, sameAnswer } from "../../src/api/explain/answer.js";
import { quote } from "../../src/api/explain/quote.js";
import { element, plural } from "./dom.js";
import { groupMark, markedText } from "./marks.js";
import { answerAt, countOf, type Pairing } from "./matches.js";
import type { Page } from "./pages.js";

const MAX_QUOTED_LENGTH = 200;

/** One engine's part of a page. */
interface Card {
  readonly text: string;
  readonly pairing: Pairing;
  readonly side: number;
  readonly page: Page;
  /** Whether the other engine has an answer to compare with. */
  readonly isCompared: boolean;
}

interface Listed {
  readonly pair: number;
  readonly index: number;
  readonly answer: Answer;
}

/** How many matches there are, the page's stretch of the text with its matches marked, then their groups. */
export function matchesView(card: Card): Node[] {
  const { text, pairing, side, page } = card;
  const indexes = pairing.indexes[side];
  const at = (pair: number): Listed => ({
    pair,
    index: indexes[pair],
    answer: answerAt(pairing.sides[side], indexes[pair]),
  });
  const listed: Listed[] = [];
  for (let pair = page.firstPair; pair < page.endPair; pair++) if (indexes[pair] >= 0) listed.push(at(pair));

  // A match from an earlier page may reach into this one's text.
  let earlier = page.firstPair - 1;
  while (earlier >= 0 && indexes[earlier] < 0) earlier--;
  const from = page.firstPair === 0 ? 0 : pairing.starts[page.firstPair];
  const to = pairing.starts[page.endPair] ?? text.length;
  return [
    element("p", "summary", summaryOf(card, listed)),
    markedText(text, [from, to], earlier < 0 ? listed : [at(earlier), ...listed]),
    element("div", "list", element("table", "", ...listed.map((match) => groupRows(card, match)))),
  ];
}

function summaryOf({ pairing, side }: Card, listed: readonly Listed[]): string {
  const { uncounted } = pairing.sides[side];
  const count = countOf(pairing.sides[side]);
  let summary = count === 0 ? "No match" : plural(count, "match", "matches");
  if (uncounted) summary += `, not counting ${plural(uncounted, "empty one")} straight after a match`;
  if (listed.length === count) return summary;
  if (listed.length === 0) return `${summary}; none on this page`;
  const first = listed[0].index + 1;
  return `${summary}; this page has ${listed.length === 1 ? `match ${first}` : `${first} to ${first + listed.length - 1}`}`;
}

function groupRows({ text, pairing, side, page, isCompared }: Card, { pair, index, answer }: Listed): HTMLElement {
  const otherIndex = pairing.indexes[1 - side][pair];
  const other = otherIndex < 0 ? [] : answerAt(pairing.sides[1 - side], otherIndex);
  const rows = answer.slice(page.firstGroup, page.endGroup).map((span, i) => {
    const group = page.firstGroup + i;
    const differs = isCompared && !sameAnswer([span], other.slice(group, group + 1));
    const matched = span === null ? "" : text.slice(...span);
    const shown = quote(matched.slice(0, MAX_QUOTED_LENGTH)) + (matched.length > MAX_QUOTED_LENGTH ? "…" : "");
    // Words as well as colour, for those who cannot tell the colours apart.
    const remark = other.length > group ? "differs" : group === 0 || other.length > 0 ? "only here" : "";
    const row = element(
      "tr",
      differs ? "differs" : "",
      element("th", "", groupMark(group, group === 0 ? `match ${index + 1}` : `group ${group}`)),
      element("td", "", span === null ? "unset" : `${span[0]}–${span[1]}`),
      element("td", "", element("code", "", span === null ? "" : shown)),
    );
    if (differs) row.append(element("th", "remark", remark));
    return row;
  });
  const body = element("tbody", "", ...rows);
  body.dataset.pair = String(pair);
  return body;
}
