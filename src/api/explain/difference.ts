import { type Matcher, Outcome } from "../../meta/matcher.js";
import { type Answer, answerOfOffsets, sameAnswer } from "./answer.js";
import { ORDINARY_PROBES } from "./subjects.js";

export const LINE_END = /[\n\r]/gu;
export const ABOVE_ASCII = /[^\p{ASCII}]/gu;

/** Small enough that a subject which needs more is dropped at once. */
const BUDGET = 20_000;

/** Finds the first match, or gives `undefined` if that takes too much work. */
export type Search = (subject: string) => Answer | undefined;

export function searchWith(matcher: Matcher): Search {
  const groups = matcher.pattern.groupCount + 1;
  return (subject) => {
    const outcome = matcher.exec(subject, 0, subject.length, 0, groups, BUDGET);
    if (outcome === Outcome.Exhausted) return undefined;
    return outcome === Outcome.Match ? answerOfOffsets(matcher.slots, 0, groups) : [];
  };
}

/** The difference between two searches, as subjects show it. */
export class Difference {
  constructor(
    private readonly first: Search,
    private readonly second: Search,
  ) {}

  showsOn(subject: string): boolean {
    const first = this.first(subject);
    const second = first && this.second(subject);
    return first !== undefined && second !== undefined && !sameAnswer(first, second);
  }

  /** For a subject on which the difference shows. */
  answersOn(subject: string): [first: Answer, second: Answer] {
    return [this.first(subject) as Answer, this.second(subject) as Answer];
  }

  /** `LINE_END` or `ABOVE_ASCII`, if the difference goes away when such characters are replaced by ordinary ones. */
  causeIn(subject: string, pattern: string): RegExp | undefined {
    return [LINE_END, ABOVE_ASCII].find((kind) => {
      const isInPattern = subject.match(kind)?.every((character) => pattern.includes(character));
      if (isInPattern && !subject.match(/[^\0-\uffff]/u)) return false;
      return ORDINARY_PROBES.every((probe) => !this.showsOn(subject.replace(kind, probe)));
    });
  }

  /** Drops characters while the answers still differ. */
  shorten(subject: string): string {
    let characters = [...subject];
    for (let width = characters.length; width > 0; width = width > 4 ? width >> 1 : width - 1) {
      for (let at = characters.length - width; at >= 0; at = Math.min(at - 1, characters.length - width)) {
        const shorter = [...characters.slice(0, at), ...characters.slice(at + width)];
        if (this.showsOn(shorter.join(""))) characters = shorter;
      }
    }
    return characters.join("");
  }
}
