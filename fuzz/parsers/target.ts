import { ok } from "node:assert";
import type { Random } from "./random.js";

/** What one parser is fed, and what must hold. `check` throws on a fault, and says whether the input was accepted. */
export interface Target<Input = never> {
  make(random: Random): Input;
  check(input: Input): boolean;
}

export const target = <Input>(definition: Target<Input>): Target => definition as Target;

/** Enough for short subjects, and little enough that a hopeless search ends at once. */
export const BUDGET = 100_000;

/** The action's result, or `undefined` if it throws the error that is documented for bad input. */
export function unlessRefused<T>(Refusal: new (...args: never[]) => Error, action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** Each pair is -1 twice, or lies in order inside the subject. */
export function checkOffsets(offsets: ArrayLike<number>, length: number): void {
  for (let i = 0; i < offsets.length; i += 2) {
    const [start, end] = [offsets[i], offsets[i + 1]];
    const isUnset = i > 0 && start === -1 && end === -1;
    ok(isUnset || (start >= 0 && start <= end && end <= length), "a group lies outside the subject, or runs backwards");
  }
}
