import { type Answer, sameAnswer } from "../../src/api/explain/answer.js";
import { quote } from "../../src/api/explain/quote.js";
import { element } from "./dom.js";
import type { Matches } from "./messages.js";

const GROUP_COLOURS = 6;
const MAX_LISTED_ROWS = 120;
const MAX_QUOTED_LENGTH = 200;

function mark(group: number, text: string): HTMLElement {
  const node = element("mark", `colour-${group === 0 ? 0 : 1 + ((group - 1) % GROUP_COLOURS)}`);
  node.textContent = text;
  node.title = group === 0 ? "match" : `group ${group}`;
  return node;
}

/** The text with its matches marked, then their groups. Those that differ from the `other` engine's stand out. */
export function matchesView(matches: Matches, text: string, other: Matches | undefined): Node[] {
  if ("problem" in matches) return [element("p", "problem", matches.problem)];
  const { shown, count } = matches;
  const listed = shown.slice(0, Math.ceil(MAX_LISTED_ROWS / (shown[0]?.length ?? 1)));
  let summary = count === 0 ? "No match" : `${count} ${count === 1 ? "match" : "matches"}`;
  if (listed.length < count) summary += `; ${shown.length} marked, ${listed.length} listed`;
  const others = other && "shown" in other ? other.shown : undefined;
  const rows = listed.map((answer, i) => listGroups(answer, text, others && (others[i] ?? [])));
  return [element("p", "summary", summary), highlight(shown, text), element("table", "", ...rows)];
}

/** Whether the two agree, or `undefined` if either has no answer. */
export function agree(a: Matches | undefined, b: Matches | undefined): boolean | undefined {
  if (a === undefined || b === undefined || "problem" in a || "problem" in b) return undefined;
  return a.count === b.count && a.shown.every((answer, i) => sameAnswer(answer, b.shown[i]));
}

/** Each stretch of a match takes the colour of the innermost group that holds it. */
function highlight(answers: readonly Answer[], text: string): HTMLElement {
  const view = element("pre", "");
  let position = 0;
  for (const answer of answers) {
    const [start, end] = answer[0] ?? [position, position];
    view.append(text.slice(position, start));
    if (start === end) view.append(mark(0, ""));
    const offsets = new Set(answer.flatMap((span) => span ?? []));
    const cuts = [...offsets].filter((offset) => offset >= start && offset <= end).sort((a, b) => a - b);
    for (let i = 1; i < cuts.length; i++) {
      const group = answer.findLastIndex((span) => span !== null && span[0] <= cuts[i - 1] && cuts[i] <= span[1]);
      view.append(mark(group, text.slice(cuts[i - 1], cuts[i])));
    }
    position = end;
  }
  view.append(text.slice(position));
  return view;
}

function listGroups(answer: Answer, text: string, other: Answer | undefined): HTMLElement {
  const rows = answer.slice(0, MAX_LISTED_ROWS).map((span, group) => {
    const differs = other !== undefined && !sameAnswer([span], other.slice(group, group + 1));
    const matched = span === null ? "" : text.slice(...span);
    const shown = quote(matched.slice(0, MAX_QUOTED_LENGTH)) + (matched.length > MAX_QUOTED_LENGTH ? "…" : "");
    return element(
      "tr",
      differs ? "differs" : "",
      element("th", "", mark(group, group === 0 ? "match" : `group ${group}`)),
      element("td", "", span === null ? "unset" : `${span[0]}–${span[1]}`),
      element("td", "", element("code", "", span === null ? "" : shown)),
    );
  });
  return element("tbody", "", ...rows);
}
