import { byId } from "./dom.js";
import { errorView, explanationView } from "./explanation-view.js";
import { agree, matchesView } from "./matches-view.js";
import type { Matches } from "./messages.js";
import { type RunEvent, Runner } from "./runner.js";
import { fromFragment, type State, toFragment } from "./state.js";

const TYPING_MILLISECONDS = 80;

const form = byId<HTMLFormElement>("form");
const pattern = byId<HTMLTextAreaElement>("pattern");
const text = byId<HTMLTextAreaElement>("text");
const syntax = byId<HTMLSelectElement>("syntax");
const boxes = [...form.querySelectorAll("input")];
const runner = new Runner();

/** Counts the changes to the form, so that a late result does not pass for the current one. */
let edition = 0;

function readForm(): State {
  const flags = boxes.filter((box) => box.checked).map((box) => box.value);
  return { pattern: pattern.value, text: text.value, syntax: syntax.value, flags };
}

function loadAddress(): void {
  const state = fromFragment(location.hash);
  pattern.value = state.pattern;
  text.value = state.text;
  syntax.value = state.syntax;
  if (syntax.selectedIndex < 0) syntax.selectedIndex = 0;
  for (const box of boxes) box.checked = state.flags.includes(box.value);
  refresh(0);
}

function refresh(delay: number): void {
  const current = ++edition;
  document.body.ariaBusy = "true";
  setTimeout(() => {
    if (current !== edition) return;
    const state = readForm();
    history.replaceState(null, "", toFragment(state));
    const show = viewOf(state);
    runner.run(state, (event) => current === edition && show(event));
  }, delay);
}

/** Shows the events of one run as they come. */
function viewOf(state: State): (event: RunEvent) => void {
  let ours: Matches | undefined;
  let regExp: Matches | undefined;
  return (event) => {
    if (event.kind === "refused" || event.kind === "ours") {
      const refused = event.kind === "refused";
      ours = refused ? { problem: "The pattern is not valid." } : event.matches;
      pattern.ariaInvalid = String(refused);
      byId("error").replaceChildren(...(refused ? errorView(event.message, state.pattern, event.offset) : []));
    } else if (event.kind === "regexp") {
      regExp = event.matches;
    } else {
      if (event.kind === "failed") ours ??= { problem: event.message };
      if (event.kind === "stopped") regExp ??= { problem: "Stopped: RegExp was still backtracking after two seconds." };
      document.body.ariaBusy = "false";
    }
    if ("sections" in event) byId("explanation").replaceChildren(...explanationView(event.sections, state.pattern));
    if (event.kind !== "done") showAnswers(state.text, ours, regExp);
  };
}

function showAnswers(subject: string, ours: Matches | undefined, regExp: Matches | undefined): void {
  byId("ours").replaceChildren(...(ours ? matchesView(ours, subject, regExp) : []));
  byId("regexp").replaceChildren(...(regExp ? matchesView(regExp, subject, ours) : ["Running…"]));
  const same = agree(ours, regExp);
  const verdict = byId("verdict");
  verdict.className = same ? "" : "differs";
  verdict.textContent =
    same === undefined ? "" : `RegExp gives ${same ? "the same" : "a different"} answer on this text.`;
}

form.addEventListener("input", () => refresh(TYPING_MILLISECONDS));
addEventListener("hashchange", loadAddress);
loadAddress();
