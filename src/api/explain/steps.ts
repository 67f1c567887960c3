import type { Note, Span } from "./reading.js";

/** One part of the pattern, in words. */
export interface Step extends Note {
  /** How many groups enclose it. */
  readonly depth: number;
}

type Character = { readonly kind: "character" };

/** One syntax's words for its parts. Both are called in the order of the pattern. */
export interface Wording<P> {
  text(run: readonly Extract<P, Character>[]): string;
  part(part: Exclude<P, Character>): string;
}

/** The pattern from left to right. A run of characters is one step, and a repetition joins what it repeats. */
export function stepsOf<P extends Span & { readonly kind: string }>(parts: readonly P[], wording: Wording<P>): Step[] {
  const isRepeated = (index: number): boolean => {
    let next = index + 1;
    while (parts[next]?.kind === "comment") next++;
    return parts[next]?.kind === "repeat";
  };
  const describe = (part: P): string => wording.part(part as Exclude<P, Character>);
  const steps: Step[] = [];
  let depth = 0;
  for (let i = 0; i < parts.length; ) {
    const first = i++;
    const { kind, start } = parts[first];
    while (kind === "character" && parts[i]?.kind === "character" && !isRepeated(i)) i++;
    let text =
      kind === "character" ? wording.text(parts.slice(first, i) as Extract<P, Character>[]) : describe(parts[first]);
    for (let count = 0; kind !== "comment" && isRepeated(i - 1); count++) {
      while (parts[i].kind === "comment") i++;
      text += `${count > 0 ? "; all that" : ","} ${describe(parts[i++])}`;
    }
    if (kind === "close") depth--;
    steps.push({ start, end: parts[i - 1].end, depth, text });
    if (kind === "open") depth++;
  }
  return steps.length > 0 ? steps : [{ start: 0, end: 0, depth, text: "the empty string, which is found everywhere" }];
}
