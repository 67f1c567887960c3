// The main job, through every entry that also runs in a browser. `EXPECTED` in ../consumers.ts has its answer.
// It neither imports nor exports, so that every tool takes it both as CommonJS and as an ES module.
globalThis.job = async ({ core, boost, gnu, pattern }) => {
  const compile = (source, cflags = core.REG_EXTENDED) => {
    const re = new core.regex_t();
    if (core.regcomp(re, source, cflags) !== 0) throw new Error(`${source} does not compile`);
    return re;
  };
  const shown = (m) => m.map(({ rm_so, rm_eo }) => `(${rm_so},${rm_eo})`).join("");
  const spans = (source, cflags, subject) => {
    const re = compile(source, cflags);
    const m = core.regmatch_t.array(re.re_nsub + 1);
    core.regexec(re, subject, m.length, m, 0);
    return shown(m);
  };
  const hay = "some hay, a needle\n".repeat(20_000);
  const long = core.regmatch_t.array(3);
  await core.regexecAsync(compile("(a+)(b+)"), `${"a".repeat(1_500_000)}bb`, 3, long);
  const streamed = [];
  for await (const { text } of core.regexecStream(compile("[0-9]+"), ["a1", "2b3"])) streamed.push(text);
  gnu.re_comp("b\\{2\\}");
  return {
    backend: core.backend(),
    groups: spans("(a|ab)(c|bcd)(d*)", core.REG_EXTENDED, "abcd"),
    unicode: spans("[[:upper:]]ж", core.REG_EXTENDED, "жЖж"),
    perl: spans("(?<=a)b", core.REG_PERL, "bab"),
    count: core.regcount(compile("needle|pin"), hay),
    asyncCount: await core.regcountAsync(compile("(e)\\1"), hay),
    asyncGroups: shown(long),
    streamed,
    bytes: [...core.regsub(compile("b"), Uint8Array.of(97, 98), "é")],
    stored: core.regexec(core.regload(core.regsave(compile("é+"))), "café"),
    regexp: "abc".replace(new core.PosixRegExp("a|ab"), "x"),
    set: new core.RegexSet(["x", "b+"]).matches("abb"),
    fnmatch: core.fnmatch("*.[ch]", "main.c"),
    boost: boost.regex_replace("bob@example", new boost.regex("(\\w+)@(\\w+)"), "\\U$1\\E at $2"),
    gnu: gnu.re_exec("ab{2}") + gnu.re_exec("abb"),
    pattern: typeof pattern.pattern_search,
  };
};
