import { Outcome } from "../../meta/matcher.js";
import { budgetError } from "./regex-error.js";

/** Whether there was a match. Throws if the budget ran out. */
export function isMatch(outcome: Outcome): boolean {
  if (outcome === Outcome.Exhausted) throw budgetError();
  return outcome === Outcome.Match;
}
