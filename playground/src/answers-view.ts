import { sameAnswer } from "../../src/api/explain/answer.js";
import { byId, element, plural, scrollWithin } from "./dom.js";
import type { Problem } from "./jobs.js";
import { answerAt, type Matches, NO_MATCHES, Pairing } from "./matches.js";
import { matchesView } from "./matches-view.js";
import { Pages } from "./pages.js";

/** `undefined` while the search runs. */
type Result = Matches | Problem | undefined;

const CARDS = ["ours", "regexp"] as const;
/** This many rows are in view without scrolling. */
const FEW_ROWS = 10;

function hasMatches(result: Result): result is Matches {
  return result !== undefined && "offsets" in result;
}

/** The verdict, and both engines' matches a page at a time. */
export class AnswersView {
  private readonly pageInput = byId<HTMLInputElement>("page");
  private text = "";
  private results: readonly Result[] = [];
  private pairing = new Pairing([NO_MATCHES, NO_MATCHES]);
  private pages = new Pages(0, 1);
  private page = 0;
  /** The pair after which "Next difference" looks. */
  private visited = -1;

  constructor() {
    byId("previous").addEventListener("click", () => this.turnTo(this.page - 1));
    byId("next").addEventListener("click", () => this.turnTo(this.page + 1));
    byId("difference").addEventListener("click", () => this.visitNextDifference());
    this.pageInput.addEventListener("change", () => this.turnTo(Math.trunc(Number(this.pageInput.value)) - 1));
  }

  showWorking(): void {
    setVerdict("working", "Working…");
  }

  show(text: string, ours: Result, regExp: Result): void {
    const [left, right] = [ours, regExp].map((result) => (hasMatches(result) ? result : NO_MATCHES));
    this.text = text;
    this.results = [ours, regExp];
    this.pairing = new Pairing([left, right]);
    const groups = Math.max(left.groups, right.groups);
    const rows = this.pairing.starts.length * groups;
    this.pages = new Pages(this.pairing.starts.length, groups);
    const differences = this.isCompared ? this.pairing.differences : [];
    byId("answers").classList.remove("stale");
    byId("difference").hidden = differences.length === 0 || rows <= FEW_ROWS;
    byId("pager").hidden = this.pages.count === 1;
    byId("pages").textContent = `of ${this.pages.count}`;
    this.pageInput.max = String(this.pages.count);
    this.turnTo(0);

    if (ours === undefined || regExp === undefined) {
      this.showWorking();
    } else if (!this.isCompared) {
      const without = hasMatches(ours) ? "RegExp has no" : hasMatches(regExp) ? "regcomp has no" : "neither has an";
      setVerdict("", `Not compared: ${without} answer.`);
    } else if (differences.length === 0) {
      setVerdict("same", "RegExp gives the same answer on this text.");
    } else {
      const first = `${differences.length > 1 ? "the first " : ""}at offset ${this.pairing.starts[differences[0]]}`;
      const count = plural(differences.length, "difference");
      setVerdict("differs", `RegExp gives a different answer on this text: ${count}, ${first}.`);
    }
  }

  private get isCompared(): boolean {
    return this.results.every(hasMatches);
  }

  private turnTo(index: number): void {
    const { pages, pairing, text, isCompared } = this;
    this.page = Math.min(Math.max(index, 0), pages.count - 1);
    const page = pages.at(this.page);
    this.visited = page.firstPair - 1;
    this.pageInput.value = String(this.page + 1);
    byId<HTMLButtonElement>("previous").disabled = this.page === 0;
    byId<HTMLButtonElement>("next").disabled = this.page === pages.count - 1;
    CARDS.forEach((id, side) => {
      const result = this.results[side];
      if (result === undefined) byId(id).replaceChildren(element("p", "summary", "Searching…"));
      else if ("problem" in result) byId(id).replaceChildren(element("p", "problem", result.problem));
      else byId(id).replaceChildren(...matchesView({ text, pairing, side, page, isCompared }));
    });
  }

  private visitNextDifference(): void {
    const { differences, indexes, sides } = this.pairing;
    const pair = differences.find((each) => each > this.visited) ?? differences[0];
    const [ours, theirs] = sides.map((side, i) => (indexes[i][pair] < 0 ? [] : answerAt(side, indexes[i][pair])));
    const group = ours.findIndex((span, i) => !sameAnswer([span], theirs.slice(i, i + 1)));
    this.turnTo(this.pages.indexOf(pair, group < 0 ? ours.length : group));
    this.visited = pair;
    for (const id of CARDS) {
      const rows = byId(id).querySelector<HTMLElement>(`tbody[data-pair="${pair}"]`);
      rows?.classList.add("current");
      scrollWithin(byId(id).querySelector(".list"), rows?.querySelector(".differs") ?? rows);
      scrollWithin(byId(id).querySelector("pre"), byId(id).querySelector(`pre [data-pair="${pair}"]`));
    }
  }
}

function setVerdict(className: string, textContent: string): void {
  Object.assign(byId("verdict"), { className, textContent });
}
