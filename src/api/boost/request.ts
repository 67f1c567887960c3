import type { Units } from "../../charset/encoding.js";
import { lengthOf } from "../../charset/units.js";
import { checkCount, typeName } from "../posix/arguments.js";
import { defaultMessage } from "./messages.js";
import { checkRegex, STATE } from "./regex.js";
import type { Request } from "./scan.js";
import { checkText } from "./texts.js";

/** How many arguments the text takes, from `at` on: three with the two ends of a range, and else one. */
export function textArity(args: readonly unknown[], at: number): number {
  return typeof args[at + 1] === "number" ? 3 : 1;
}

/** Checks the arguments that all algorithms share. The text is at `at` in `args`. */
export function requestOf<T extends Units>(
  args: readonly unknown[],
  at: number,
  e: unknown,
  flags: unknown = 0,
): Request<T> {
  const subject = args[at];
  checkText("the text", subject);
  let first = 0;
  let last = lengthOf(subject);
  if (textArity(args, at) === 3) {
    first = args[at + 1] as number;
    last = args[at + 2] as number;
    if (typeof last !== "number") throw new TypeError(`the end of the range must be a number, not ${typeName(last)}`);
    if (!(Number.isInteger(first) && Number.isInteger(last) && first >= 0 && first <= last && last <= subject.length)) {
      throw new RangeError(
        `the range from ${first} to ${last} is not inside the text, whose length is ${subject.length}`,
      );
    }
  }
  checkRegex("the expression", e);
  checkCount("flags", flags as number);
  const { expression, status } = e[STATE];
  if (expression === undefined) throw new TypeError(`the regex holds no valid expression: ${defaultMessage(status)}`);
  const { budget } = e;
  if (budget !== undefined && !(typeof budget === "number" && budget >= 0)) {
    throw new RangeError(`budget must be a number of steps, not ${String(budget)}`);
  }
  return { subject: subject as T, first, last, origin: first, expression, flags: flags as number, budget };
}
