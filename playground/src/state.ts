import { FLAGS, SYNTAXES } from "./choices.js";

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

/** Well under what browsers accept: Firefox refuses an address of over a million characters. */
const MAX_FRAGMENT_LENGTH = 100_000;

/** The fields that can be too long for an address. */
const LONG_FIELDS = ["text", "pattern"] as const;
type LongField = (typeof LONG_FIELDS)[number];

/** The state in a link, and a warning for each part of it that could not be taken as it was. */
export function fromFragment(fragment: string): { state: State; warnings: string[] } {
  const fields = new URLSearchParams(fragment.slice(1));
  if (!Object.keys(WELCOME).some((name) => fields.has(name))) return { state: WELCOME, warnings: [] };
  const warnings: string[] = [];
  const [text, pattern] = LONG_FIELDS.map((name) => {
    const value = fields.get(name) ?? "";
    if (fields.has(`${name}-length`)) warnings.push(`This link lacks its ${name}, which was too long for an address.`);
    if (value.includes("\r")) warnings.push(`The ${name}'s carriage returns became newlines, as in any text box.`);
    return value;
  });
  let syntax = fields.get("syntax")?.toLowerCase() || WELCOME.syntax;
  if (!SYNTAXES.some(({ key }) => key === syntax)) {
    warnings.push(`This link asks for the unknown syntax "${syntax}". The pattern is read as an ERE.`);
    syntax = WELCOME.syntax;
  }
  const flags = (fields.get("flags") ?? "").toLowerCase().split(/[ ,]/).filter(Boolean);
  const unknown = flags.filter((name) => !FLAGS.some(({ key }) => key === name));
  if (unknown.length > 0) warnings.push(`This link's unknown flags are left out: ${unknown.join(" ")}.`);
  return { state: { pattern, text, syntax, flags: flags.filter((name) => !unknown.includes(name)) }, warnings };
}

/** A field that does not fit is left out, and its length stands in its place so that the link can say so. */
export function toFragment(state: State): { fragment: string; omitted: LongField[] } {
  const encode = (omitted: readonly LongField[]): string => {
    const fields = new URLSearchParams({ ...state, flags: state.flags.join(" ") });
    for (const name of omitted) {
      fields.delete(name);
      fields.set(`${name}-length`, String(state[name].length));
    }
    return `#${fields}`;
  };
  for (const omitted of [[], ["text"], ["pattern"]] as LongField[][]) {
    const fragment = encode(omitted);
    if (fragment.length <= MAX_FRAGMENT_LENGTH) return { fragment, omitted };
  }
  return { fragment: encode(LONG_FIELDS), omitted: [...LONG_FIELDS] };
}
