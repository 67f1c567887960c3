/** What a set is to answer, from its patterns run one by one. */
import { deepStrictEqual } from "node:assert";
import * as C from "../../src/index.js";
import { compiled, offsetsOf } from "./cases.js";

/** The leftmost-longest match of any of them, found one pattern at a time. */
function bestOf(res, subject, from) {
  let best = null;
  for (const [pattern, re] of res.entries()) {
    const slots = new Int32Array(2 * re.re_nsub + 2);
    slots.set([from, subject.length]);
    if (C.regexec(re, subject, re.re_nsub + 1, slots, C.REG_STARTEND) !== 0) continue;
    const [start, end] = slots;
    if (best === null || (best.start - start || end - best.end) > 0) best = { pattern, start, end, groups: [...slots] };
  }
  return best;
}

function tokensOf(res, subject) {
  const boundaries = C.regexecAll(compiled(""), subject);
  const tokens = [];
  for (let from = 0; from !== undefined; ) {
    const token = bestOf(res, subject, from);
    if (token === null) break;
    if (token.end > token.start || token.end !== tokens.at(-1)?.end) tokens.push(token);
    from = token.end > token.start ? token.end : boundaries.find((boundary) => boundary > token.end);
  }
  return tokens;
}

export function expectAgreement(sources, flags, cacheSize, subjects) {
  const set = new C.RegexSet(sources, flags, { cacheSize });
  const res = sources.map((source) =>
    source instanceof C.regex_t ? source : compiled(source.pattern ?? source, source.cflags ?? flags),
  );
  for (const subject of subjects) {
    const shown = (match) => match && { ...match, groups: offsetsOf(match.groups, subject) };
    expectMatching(set, res, subject);
    deepStrictEqual([...set.tokens(subject)].map(shown), tokensOf(res, subject));
    for (const from of [0, subject.length >> 1])
      deepStrictEqual(shown(set.exec(subject, from)), bestOf(res, subject, from));
  }
}

export function expectMatching(set, res, subject) {
  const matching = res.flatMap((re, index) => (C.regexec(re, subject) === 0 ? [index] : []));
  deepStrictEqual([set.matches(subject), set.test(subject)], [matching, matching.length > 0]);
}
