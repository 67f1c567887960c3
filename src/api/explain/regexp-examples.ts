import { Matcher, Outcome } from "../../meta/matcher.js";
import { type Answer, answerOfOffsets, answerOfRegExp, regExpFlags, sameAnswer } from "./answer.js";
import type { Reading } from "./reading.js";
import { regExpNotes } from "./regexp-reading.js";
import { ORDINARY_PROBES, subjectsFor } from "./subjects.js";

/** A subject on which a `RegExp` of the same text answers differently. */
export interface Example {
  readonly subject: string;
  readonly ours: Answer;
  readonly regExp: Answer;
  readonly reason: string;
}

export interface Comparison {
  /** `RegExp`'s message, if it refuses the pattern. */
  readonly refusal?: string;
  /** At most one each for ordinary text, line ends and characters above ASCII. */
  readonly examples: readonly Example[];
}

const LINE_END = /[\n\r]/gu;
const ABOVE_ASCII = /[^\p{ASCII}]/gu;

/** Small enough that a subject which needs more is dropped at once. */
const BUDGET = 20_000;

/**
 * Looks for subjects on which the built-in `RegExp` differs from us. Finding none proves nothing.
 * This runs the pattern on `RegExp`, which can take exponential time: the caller must be able to stop it.
 */
export function compareWithRegExp(reading: Reading): Comparison {
  try {
    return { examples: new Comparer(reading).examples() };
  } catch (error) {
    // `RegExp` compiles lazily, so it may refuse a large pattern only when it first runs.
    if (!(error instanceof SyntaxError)) throw error;
    return { refusal: error.message.slice(error.message.lastIndexOf(": ") + 1).trim(), examples: [] };
  }
}

class Comparer {
  private readonly regExp: RegExp;
  private readonly matcher: Matcher;
  private readonly groups: number;

  constructor(private readonly reading: Reading) {
    this.regExp = new RegExp(reading.source, `d${regExpFlags(reading.cflags)}`);
    this.matcher = new Matcher(reading.pattern);
    this.groups = reading.pattern.groupCount + 1;
  }

  examples(): Example[] {
    const found = new Map<RegExp | undefined, Example>();
    for (const subject of new Set(subjectsFor(this.reading))) {
      const special = [LINE_END, ABOVE_ASCII].find((kind) => subject.match(kind));
      if (found.has(special) || !this.differsOn(subject)) continue;
      const shortest = this.shorten(subject);
      const cause = [LINE_END, ABOVE_ASCII].find((kind) => this.dependsOn(kind, shortest));
      // With a rare character that is not the cause, it only repeats what a plainer subject shows.
      if (!found.has(cause)) found.set(cause, this.example(shortest, cause));
    }
    return [...found.values()];
  }

  private ours(subject: string): Answer | undefined {
    const outcome = this.matcher.exec(subject, 0, subject.length, 0, this.groups, BUDGET);
    if (outcome === Outcome.Exhausted) return undefined;
    return outcome === Outcome.Match ? answerOfOffsets(this.matcher.slots, 0, this.groups) : [];
  }

  private differsOn(subject: string): boolean {
    const ours = this.ours(subject);
    return ours !== undefined && !sameAnswer(ours, answerOfRegExp(this.regExp.exec(subject)));
  }

  /** Drops characters while the answers still differ. */
  private shorten(subject: string): string {
    let characters = [...subject];
    for (let width = characters.length; width > 0; width = width > 4 ? width >> 1 : width - 1) {
      for (let at = characters.length - width; at >= 0; at = Math.min(at - 1, characters.length - width)) {
        const shorter = [...characters.slice(0, at), ...characters.slice(at + width)];
        if (this.differsOn(shorter.join(""))) characters = shorter;
      }
    }
    return characters.join("");
  }

  private dependsOn(kind: RegExp, subject: string): boolean {
    const isInPattern = subject.match(kind)?.every((character) => this.reading.source.includes(character));
    if (isInPattern && !subject.match(/[^\0-\uffff]/u)) return false;
    return ORDINARY_PROBES.every((probe) => !this.differsOn(subject.replace(kind, probe)));
  }

  private example(subject: string, cause: RegExp | undefined): Example {
    const ours = this.ours(subject) as Answer;
    const regExp = answerOfRegExp(this.regExp.exec(subject));
    return { subject, ours, regExp, reason: reasonFor(ours, regExp, cause, this.reading) };
  }
}

function reasonFor(ours: Answer, theirs: Answer, cause: RegExp | undefined, reading: Reading): string {
  if (cause === LINE_END) return "they treat line ends differently";
  if (cause === ABOVE_ASCII) return "they treat characters above ASCII differently";
  if (regExpNotes(reading).length > 0) return "RegExp reads the pattern differently";
  if (ours.length === 0 || theirs.length === 0 || ours[0]?.[0] !== theirs[0]?.[0]) {
    const hasBackref = reading.parts.some(({ kind }) => kind === "backref");
    return hasBackref ? "they differ on back-references to unset or empty groups" : "they accept different texts";
  }
  if (ours[0]?.[1] !== theirs[0]?.[1]) return "POSIX takes the longest match, RegExp the first that it finds";
  return "POSIX makes each group in turn as long as it can be, RegExp keeps the first groups that it finds";
}
