import { readFileSync } from "node:fs";
import { RE2JS } from "re2js";

export const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.resolve("re2js"))));
export const subjectType = () => "string";

export function open(job) {
  const { nmatch } = job;
  const flags = (job.icase ? RE2JS.CASE_INSENSITIVE : 0) | (job.newline ? RE2JS.MULTILINE : RE2JS.DOTALL);
  return {
    compile: (pattern) => RE2JS.compile(pattern, flags),
    count(regex, text) {
      const matcher = regex.matcher(text);
      let count = 0;
      while (matcher.find()) count++;
      return count;
    },
    // `test` runs its DFA, and `exec` finds the groups in one pass where a Matcher takes two.
    match(regex, line) {
      if (nmatch === 0) return regex.test(line) ? 0 : -1;
      const groups = regex.exec(line);
      if (groups === null) return -1;
      let span = 0;
      for (let i = 0; i < nmatch; i++) span += (i + 1) * (groups[i]?.length ?? 0);
      return span;
    },
  };
}
