// The main job, through every entry that also runs in a browser. `EXPECTED` in ../consumers.ts has its answer.
exports.job = async ({ core, boost, gnu, pattern }) => {
  const spans = (source, cflags, subject) => {
    const re = new core.regex_t();
    if (core.regcomp(re, source, cflags) !== 0) throw new Error(`${source} does not compile`);
    const m = core.regmatch_t.array(re.re_nsub + 1);
    core.regexec(re, subject, m.length, m, 0);
    return m.map(({ rm_so, rm_eo }) => `(${rm_so},${rm_eo})`).join("");
  };
  const count = (counter, source) => {
    const re = new core.regex_t();
    core.regcomp(re, source, core.REG_EXTENDED);
    return counter(re, "some hay, a needle\n".repeat(20_000));
  };
  gnu.re_comp("b\\{2\\}");
  return {
    backend: core.backend(),
    groups: spans("(a|ab)(c|bcd)(d*)", core.REG_EXTENDED, "abcd"),
    unicode: spans("[[:upper:]]ж", core.REG_EXTENDED, "жЖж"),
    perl: spans("(?<=a)b", core.REG_PERL, "bab"),
    count: count(core.regcount, "needle|pin"),
    asyncCount: await count(core.regcountAsync, "(e)\\1"),
    boost: boost.regex_replace("bob@example", new boost.regex("(\\w+)@(\\w+)"), "\\U$1\\E at $2"),
    gnu: gnu.re_exec("ab{2}") + gnu.re_exec("abb"),
    pattern: typeof pattern.pattern_search,
  };
};
