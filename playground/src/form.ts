import { FLAGS, isInForce, SYNTAXES, whyIdle } from "./choices.js";
import { byId, element } from "./dom.js";
import type { State } from "./state.js";

/** The pattern, the text, the syntax and the flags. */
export class Form {
  private readonly pattern = byId<HTMLTextAreaElement>("pattern");
  private readonly text = byId<HTMLTextAreaElement>("text");
  private readonly syntax = byId<HTMLSelectElement>("syntax");
  /** Includes those that are switched off for now, so that they come back with a syntax in which they work. */
  private flags = new Set<string>();
  private readonly boxes = FLAGS.map((flag) => {
    const box = Object.assign(document.createElement("input"), { type: "checkbox", value: flag.key });
    const reason = element("em", "");
    box.addEventListener("input", () => (box.checked ? this.flags.add(flag.key) : this.flags.delete(flag.key)));
    const words = element(
      "span",
      "",
      element("code", "flag", flag.name),
      " ",
      element("span", "", flag.meaning, reason),
    );
    byId("flags").append(element("label", "", box, words));
    return { flag, box, reason };
  });

  constructor(onChange: (state: State) => void) {
    this.syntax.append(...SYNTAXES.map(({ key, label }) => new Option(label, key)));
    this.pattern.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && !event.shiftKey && !event.isComposing) event.preventDefault();
    });
    byId("form").addEventListener("input", () => onChange(this.read()));
  }

  /** Returns the state as the form holds it, since a text box changes line ends. */
  write(state: State): State {
    this.pattern.value = state.pattern;
    this.text.value = state.text;
    this.syntax.value = state.syntax;
    this.flags = new Set(state.flags);
    return this.read();
  }

  /** Also brings up to date the parts of the form that depend on the others. */
  private read(): State {
    const { pattern, text, syntax } = this;
    const state = { pattern: pattern.value, text: text.value, syntax: syntax.value, flags: [...this.flags] };
    for (const { flag, box, reason } of this.boxes) {
      const why = whyIdle(flag, state);
      box.disabled = why !== undefined;
      box.checked = isInForce(flag, state);
      reason.textContent = why === undefined ? "" : ` (${why})`;
    }
    const place = state.pattern.endsWith("\n") ? "ends in" : "holds";
    byId("pattern-note").textContent = state.pattern.includes("\n") ? `The pattern ${place} a newline.` : "";
    return state;
  }
}
