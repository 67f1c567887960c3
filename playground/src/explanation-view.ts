import { type Entry, pieceOf, type Section } from "../../src/api/explain/report.js";
import { element } from "./dom.js";

const MAX_ENTRIES = 300;

export function explanationView(sections: readonly Section[], pattern: string): Node[] {
  return sections.map(({ title, isWarning, entries }) => {
    const shown = entries.slice(0, MAX_ENTRIES);
    if (entries.length > shown.length) shown.push({ text: `… and ${entries.length - shown.length} more` });
    const list = element("div", "entries", ...shown.flatMap((entry) => entryView(entry, pattern)));
    return element("section", "", element("h2", isWarning ? "warning" : "", title), list);
  });
}

function entryView(entry: Entry, pattern: string): Node[] {
  const piece = pieceOf(entry, pattern);
  const remark = element("div", piece === undefined ? "wide" : "", entry.text);
  const details = entry.details?.flatMap(([label, text]) => [element("dt", "", label), element("dd", "", text)]);
  if (details) remark.append(element("dl", "", ...details));
  return piece === undefined ? [remark] : [element("code", "", piece), remark];
}

/** The message, then the pattern with the character at `offset` marked. */
export function errorView(message: string, pattern: string, offset: number): Node[] {
  const [culprit = ""] = pattern.slice(offset);
  const around = [pattern.slice(0, offset), element("mark", "", culprit), pattern.slice(offset + culprit.length)];
  return [element("p", "", message), element("pre", "", ...around)];
}
