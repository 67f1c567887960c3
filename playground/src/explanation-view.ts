import { type Entry, pieceOf, type Section } from "../../src/api/explain/report.js";
import { byId, element } from "./dom.js";
import type { Refusal } from "./jobs.js";
import { mark } from "./marks.js";

/** How many of a section's entries are added to the document at once. */
const BATCH = 300;
/** How much of a long pattern is shown on each side of its fault. */
const REACH = 80;

export function showExplanation(sections: readonly Section[], pattern: string): void {
  byId("explanation").classList.remove("stale");
  byId("explanation").replaceChildren(...sections.map((section) => sectionView(section, pattern)));
}

function sectionView({ title, isWarning, entries }: Section, pattern: string): HTMLElement {
  const list = element("div", "entries");
  const more = element("button", "");
  let shown = 0;
  const showMore = (): void => {
    list.append(...entries.slice(shown, shown + BATCH).flatMap((entry) => entryView(entry, pattern)));
    shown += BATCH;
    if (shown < entries.length) more.textContent = `Show more (${entries.length - shown} left)`;
    else more.remove();
  };
  more.addEventListener("click", showMore);
  const section = element("section", "", element("h2", isWarning ? "warning" : "", title), list, more);
  showMore();
  return section;
}

function entryView(entry: Entry, pattern: string): Node[] {
  const piece = pieceOf(entry, pattern);
  const remark = element("div", piece === undefined ? "wide" : "", entry.text);
  const details = entry.details?.flatMap(([label, text]) => [element("dt", "", label), element("dd", "", text)]);
  if (details) remark.append(element("dl", "", ...details));
  return piece === undefined ? [remark] : [element("code", "", piece), remark];
}

/** The cause, the pattern with the place of the fault marked, and what `regcomp` returned. */
export function showRefusal(refusal: Refusal | undefined, pattern: string): void {
  const error = byId("error");
  error.classList.remove("stale");
  byId("pattern").ariaInvalid = String(refusal !== undefined);
  error.replaceChildren();
  if (refusal === undefined) return;
  const { detail, message, offset } = refusal;
  const [culprit = ""] = pattern.slice(offset);
  const end = offset + culprit.length;
  const before = (offset > REACH ? "…" : "") + pattern.slice(Math.max(offset - REACH, 0), offset);
  const after = pattern.slice(end, end + REACH) + (end + REACH < pattern.length ? "…" : "");
  error.append(
    element("p", "detail", detail),
    element("pre", "", before, mark("", culprit), after),
    element("p", "summary", message),
  );
}
