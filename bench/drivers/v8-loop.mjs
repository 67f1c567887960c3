/** What a program without a set does: it tries one RegExp after another. */
export { subjectType, version } from "./v8.mjs";

export const open = ({ kind }) => ({
  compile: (patterns) => patterns.split("\n").map((pattern) => new RegExp(pattern, kind === "count" ? "sy" : "s")),
  count(regexps, text) {
    let count = 0;
    for (let start = 0; start < text.length; ) {
      let end = start;
      for (const regexp of regexps) {
        regexp.lastIndex = start;
        if (regexp.test(text)) end = Math.max(end, regexp.lastIndex);
      }
      if (end > start) count++;
      start = Math.max(end, start + 1);
    }
    return count;
  },
  match(regexps, line) {
    let sum = 0;
    for (let i = 0; i < regexps.length; i++) if (regexps[i].test(line)) sum += i + 1;
    return sum === 0 ? -1 : sum;
  },
});
