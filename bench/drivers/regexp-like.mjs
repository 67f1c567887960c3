/** The calls of a library that has RegExp's interface. */
export function openRegExpLike(Class, job, unicode) {
  const { nmatch } = job;
  const flags = `${job.kind === "count" ? "g" : ""}${job.icase ? "i" : ""}${job.newline ? "m" : "s"}${unicode ? "u" : ""}`;
  return {
    compile: (pattern) => new Class(pattern, flags),
    // `test` builds no result, which makes it the fastest way to step over matches.
    count(regex, text) {
      let count = 0;
      while (regex.test(text)) count++;
      return count;
    },
    match:
      nmatch === 0
        ? (regex, line) => (regex.test(line) ? 0 : -1)
        : (regex, line) => {
            const groups = regex.exec(line);
            if (groups === null) return -1;
            let span = 0;
            for (let i = 0; i < nmatch; i++) if (groups[i] !== undefined) span += (i + 1) * groups[i].length;
            return span;
          },
  };
}
