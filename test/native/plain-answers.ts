import { searchesOf } from "../engine/long-subjects.js";
import { matcherFor, PLAIN, run } from "../engine/variants.js";
import { matchesOf } from "./tiers.js";

/** Has `checker` compare each variant of a pattern with the plain engine on every input, and then releases them. */
export function checkAgainstPlain(checker, pattern, variants, inputs) {
  const plain = matcherFor(pattern, PLAIN);
  for (const input of inputs) {
    for (const search of searchesOf(input)) {
      const expected = run(plain, input.subject, pattern.groupCount + 1, search);
      for (const variant of variants) checker.search(variant, input.subject, search, expected);
    }
    const all = matchesOf(plain, input.subject);
    for (const variant of variants) checker.all(variant, input.subject, {}, all);
  }
  for (const { native } of variants) native.release();
}
