import { type Answer, answerOfRegExp, refusalOf, regExpFlags } from "./answer.js";
import { ABOVE_ASCII, Difference, LINE_END, searchWith } from "./difference.js";
import { regExpNotes } from "./explanation.js";
import type { Reading } from "./reading.js";
import { subjectsFor } from "./subjects.js";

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
    return { refusal: refusalOf(error), examples: [] };
  }
}

class Comparer {
  private readonly difference: Difference;

  constructor(private readonly reading: Reading) {
    const regExp = new RegExp(reading.source, `d${regExpFlags(reading.cflags)}`);
    this.difference = new Difference(searchWith(reading.matcher), (subject) => answerOfRegExp(regExp.exec(subject)));
  }

  examples(): Example[] {
    const { difference } = this;
    const found = new Map<RegExp | undefined, Example>();
    for (const subject of new Set(subjectsFor(this.reading))) {
      const special = [LINE_END, ABOVE_ASCII].find((kind) => subject.match(kind));
      if (found.has(special) || !difference.showsOn(subject)) continue;
      const shortest = difference.shorten(subject);
      const cause = difference.causeIn(shortest, this.reading.source);
      // With a rare character that is not the cause, it only repeats what a plainer subject shows.
      if (!found.has(cause)) found.set(cause, this.example(shortest, cause));
    }
    return [...found.values()];
  }

  private example(subject: string, cause: RegExp | undefined): Example {
    const [ours, regExp] = this.difference.answersOn(subject);
    let reason: string;
    if (cause === LINE_END) reason = "they treat line ends differently";
    else if (cause === ABOVE_ASCII) reason = "they treat characters above ASCII differently";
    else reason = this.reasonFor(subject, ours, regExp);
    return { subject, ours, regExp, reason };
  }

  private reasonFor(subject: string, ours: Answer, theirs: Answer): string {
    const { reading } = this;
    const [match, other] = [ours[0], theirs[0]];
    const startAlike = match && other && match[0] === other[0];
    const isShorter = startAlike && reading.syntax === "posix" && other[1] < match[1];
    if (isShorter && this.canMatch(subject, ...match))
      return "POSIX takes the longest match, RegExp the first that it finds";
    if (regExpNotes(reading).length > 0) return "RegExp reads the pattern differently";
    if (!startAlike || match[1] !== other[1]) {
      if (reading.parts.some(({ kind }) => kind === "backref"))
        return "they differ on back-references to unset or empty groups";
      return startAlike ? "they end a repetition in different places" : "they accept different texts";
    }
    if (reading.syntax !== "posix")
      return "RegExp clears groups at each repetition, and drops a repetition that is empty";
    return "POSIX makes each group in turn as long as it can be, RegExp keeps the first groups that it finds";
  }

  /** Whether `RegExp` would find this match if it had to. If so, it reads the pattern as we do and only chooses otherwise. */
  private canMatch(subject: string, start: number, end: number): boolean {
    const { source, cflags } = this.reading;
    const forced = new RegExp(`(?:${source})(?=[^]{${subject.length - end}}(?![^]))`, `y${regExpFlags(cflags)}`);
    forced.lastIndex = start;
    return forced.test(subject);
  }
}
