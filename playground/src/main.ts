import { regExpFlags } from "../../src/api/explain/answer.js";
import { toSections } from "../../src/api/explain/report.js";
import { AnswersView } from "./answers-view.js";
import { cflagsOf } from "./choices.js";
import { byId, element } from "./dom.js";
import { showExplanation, showRefusal } from "./explanation-view.js";
import { Form } from "./form.js";
import { Runner } from "./runner.js";
import { Saver } from "./saving.js";
import type { State } from "./state.js";

const TYPING_MILLISECONDS = 80;
/** Old results are dimmed at once and removed after this long. Removing them at once would make typing flicker. */
const STALE_MILLISECONDS = 250;
const REGEXP_SECONDS = 2;

const runner = new Runner();
const saver = new Saver();
const answers = new AnswersView();
const form = new Form((state) => {
  saver.saveDraft(state);
  begin();
  nextStep = setTimeout(() => {
    showWarnings(saver.saveInAddress(state));
    run(state);
  }, TYPING_MILLISECONDS);
});

/** What is still to be done for the form as it is now. A change cancels it. */
let nextStep: ReturnType<typeof setTimeout> | undefined;
let clearing: ReturnType<typeof setTimeout> | undefined;

function load(isReload: boolean): void {
  const { state, warnings } = saver.load(isReload);
  showWarnings(warnings);
  begin();
  run(form.write(state));
}

function showWarnings(warnings: readonly string[]): void {
  byId("notice").replaceChildren(...warnings.map((text) => element("p", "", text)));
}

/** Drops the work for the form as it was, and marks all that the page shows as out of date. */
function begin(): void {
  clearTimeout(nextStep);
  runner.cancel();
  document.body.ariaBusy = "true";
  answers.showWorking();
  for (const id of ["error", "answers", "explanation"]) byId(id).classList.add("stale");
  clearing ??= setTimeout(clearStale, STALE_MILLISECONDS);
}

function clearStale(): void {
  clearing = undefined;
  const isStale = (id: string): boolean => byId(id).classList.contains("stale");
  if (isStale("error")) showRefusal(undefined, "");
  if (isStale("explanation")) showExplanation([], "");
  if (isStale("answers")) answers.show("", undefined, undefined);
}

/** Shows each result as it comes. `RegExp`'s come last, since it may never finish. */
async function run(state: State): Promise<void> {
  const { pattern, text } = state;
  byId("regexp-flags").textContent = `/…/g${regExpFlags(cflagsOf(state))}`;
  const compiled = await runner.run("compile", state);
  const explanation = "explanation" in compiled ? compiled.explanation : undefined;
  showRefusal("refusal" in compiled ? compiled.refusal : undefined, pattern);
  showExplanation(explanation ? toSections(explanation, "running") : [], pattern);

  const failure = "problem" in compiled ? compiled : { problem: "The pattern is not valid." };
  const ours = explanation ? await runner.run("search", state) : failure;
  // Most searches end before anyone could read "Searching…", and then both sides are drawn once.
  nextStep = setTimeout(() => answers.show(text, ours, undefined), STALE_MILLISECONDS);
  const regExp = await runner.run("searchWithRegExp", state, REGEXP_SECONDS);
  clearTimeout(nextStep);
  answers.show(text, ours, regExp);

  if (explanation) {
    const comparison = await runner.run("findExamples", state, REGEXP_SECONDS);
    showExplanation(toSections(explanation, "problem" in comparison ? "stopped" : comparison), pattern);
  }
  clearTimeout(clearing);
  clearing = undefined;
  document.body.ariaBusy = "false";
}

addEventListener("hashchange", () => load(false));
addEventListener("beforeunload", (event) => saver.isAtRisk && event.preventDefault());
load(
  performance.getEntriesByType("navigation").some((entry) => (entry as PerformanceNavigationTiming).type === "reload"),
);
