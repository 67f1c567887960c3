/** All that the user chose. The address's fragment holds it, so it never reaches a server. */
export interface State {
  readonly pattern: string;
  readonly text: string;
  readonly syntax: string;
  readonly flags: readonly string[];
}

const WELCOME: State = {
  pattern: "(get|getter)_?([a-z]+)",
  text: "getterms(); get_value();",
  syntax: "ere",
  flags: [],
};

export function fromFragment(fragment: string): State {
  const fields = new URLSearchParams(fragment.slice(1));
  if (!fields.has("pattern")) return WELCOME;
  return {
    pattern: fields.get("pattern") ?? "",
    text: fields.get("text") ?? "",
    syntax: fields.get("syntax") ?? WELCOME.syntax,
    flags: fields.get("flags")?.split(" ") ?? [],
  };
}

export function toFragment(state: State): string {
  return `#${new URLSearchParams({ ...state, flags: state.flags.join(" ") })}`;
}
