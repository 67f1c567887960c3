import { generatedHaystack } from "../data/haystacks.mjs";
import { HELD_OUT, TUNED } from "../data/perl-searches.mjs";
import { resolveWorkload } from "../lib/workloads.mjs";

const { raw } = String;
const count = (name, haystack, pattern, more) => ({ name, kind: "count", haystack, pattern, ...more });
const grep = (name, haystack, pattern, more) => ({ name, kind: "grep", haystack, pattern, ...more });
const groups = (name, haystack, nmatch, pattern) => ({ name, kind: "submatch", haystack, nmatch, pattern });
const icase = { flags: ["REG_NEWLINE", "REG_ICASE"] };

const REGULAR = [
  count("literal", "prose.txt", "the library"),
  count("literal-icase", "prose.txt", "village", icase),
  count("whole-words", "dialogue.txt", raw`\b(?:library|yesterday|village|market|window|morning)\b`),
  count("suffix", "prose.txt", raw`\b\w+ing\b`),
  count("names", "prose.txt", raw`\b[A-Z]\w+\s+[A-Z]\w+`),
  count("lazy-comment", "source.txt", raw`/\*.*?\*/`),
  count("addresses", "access.log", raw`\b(?:\d{1,3}\.){3}\d{1,3}\b`),
  count("numbers", "source.txt", raw`\b(?:0x[\dA-Fa-f]+|\d+(?:\.\d+)?)\b`),
  count("hosts", "access.log", raw`[\w.-]+\.(?:com|org|net)\b`),
  grep("failed-requests", "access.log", raw`"(?:GET|POST) \S+ HTTP/1\.\d" 5\d\d `),
  grep("identifiers", "fields.tsv", raw`^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$`, { column: 0 }),
  groups("log-fields", "access.log", 6, raw`^(\S+) \S+ (\S+) \[(.*?)\] "(.*?)" (\d+) `),
  groups("url-parts", "urls.txt", 5, raw`^(\w+)://(?:\w+@)?([\w.-]+)(?::(\d+))?(/[^?#]*)?`),
];

const BACKTRACKING = [
  count("look-ahead", "prose.txt", raw`\w+(?=,)`),
  count("look-behind", "access.log", raw`(?<=HTTP/1\.1" )\d+`),
  count("not-ahead", "dialogue.txt", raw`\b(?!the\b|and\b)[a-z]{3}\b`),
  count("not-behind", "source.txt", raw`(?<![\w.])\d+(?![\w.])`),
  count("calls", "source.txt", raw`\b(?!if\b|for\b)[A-Za-z_]\w*(?=\s*\()`),
  grep("all-of", "urls.txt", raw`^(?=.*\d)(?=.*\?)(?!.*@).{20,}$`),
  grep("mixed-classes", "fields.tsv", raw`^(?=.*\d)(?=.*[a-z])(?=.*[A-Z]).{8,}$`, { column: 4 }),
  count("doubled-word", "prose.txt", raw`\b(\w+)\s+\1\b`),
  count("doubled-letter", "prose.txt", raw`([a-z])\1`),
  count("quoted", "access.log", raw`(["'])[^"']*\1`),
  count("same-ends", "dialogue.txt", raw`\b(\w)\w*\1\b`),
  groups("repeated-digit", "orders.csv", 2, raw`^\d*?(\d)\d*\1\d*,`),
];

/**
 * The rows take turns: bytes or a string, and counting under REG_PCRE or listing under REG_PERL. REG_PERL's classes are
 * the locale's, which is no difference to these texts.
 */
function searchOf([name, haystack, pattern, options = ""], index) {
  const lists = index % 4 >= 2 || options.includes("g");
  const unicode = options.includes("u");
  return count(name, haystack, pattern, {
    flags: ["REG_NEWLINE", ...(options.includes("i") ? ["REG_ICASE"] : []), ...(index % 4 >= 2 ? [] : ["REG_PCRE"])],
    unicode,
    // The drivers of strings add a newline to every other one, which must change no count.
    text: `${generatedHaystack(haystack)}\n`,
    call: lists ? "regexecAll" : "regcount",
    nmatch: options.includes("g") ? new RegExp(`${pattern}|`, unicode ? "u" : "").exec("").length : 1,
  });
}

/** A new pattern each time, which searches one line of the haystack. */
function firstSearchOf(search, index) {
  const { name, haystack, pattern, ...rest } = searchOf(search, index);
  const text = generatedHaystack(haystack).split("\n", 20).join("\n");
  // The peers measure a span of wide characters in different units.
  const nmatch = rest.unicode ? 0 : rest.nmatch;
  return { ...rest, name: `compile-${name}`, kind: "compile", pattern: `${pattern}(?:%n)?`, nmatch, text };
}

/** V8 supplies the expected answers, which the other peers must give too. */
function withAnswer(definition, index) {
  const subject = index % 2 === 0 ? "buffer" : "string";
  const workload = { syntax: "perl", flags: ["REG_NEWLINE"], call: "regcount", subject, count: 0, ...definition };
  const { kind, pattern, flags, nmatch, unicode, text } = resolveWorkload(workload);
  const letters = `${kind === "count" ? "gm" : ""}${flags.includes("REG_ICASE") ? "i" : ""}${unicode ? "u" : ""}`;
  const peer = new RegExp(pattern, letters);
  const matches = kind === "count" ? [...text.matchAll(peer)] : text.split("\n").map((line) => peer.exec(line));
  const found = matches.filter(Boolean);
  const spanOf = (match) => match.slice(0, nmatch).reduce((sum, group, i) => sum + (i + 1) * (group?.length ?? 0), 0);
  return {
    ...workload,
    count: found.length,
    span: kind !== "count" ? found.reduce((sum, m) => sum + spanOf(m), 0) : 0,
  };
}

const INTERFACE = {
  id: "boost-api",
  title: "regcomp/boost",
  ours: true,
  module: new URL("../drivers/regcomp-boost.mjs", import.meta.url),
  install: "npm run build",
};

const PEERS = ["pcre2", "re2", "v8"];

export default async (bench) => {
  const compare = (title, definitions, target) =>
    bench.compare({
      title,
      workloads: definitions.map(withAnswer),
      libraries: ["native", "js", INTERFACE, "boost"],
      baseline: "boost",
      targets: ["native", INTERFACE.id].map((library) => ({ library, against: "boost", ...target })),
    });
  const againstTheBest = (title, definitions, libraries) =>
    bench.compare({
      title,
      workloads: definitions.map(withAnswer),
      libraries,
      baseline: "pcre2",
      targets: PEERS.map((against) => ({ library: "native", against, atLeast: 2 / 3, each: true })),
    });
  return [
    await againstTheBest("Searches in Perl's syntax", TUNED.map(searchOf), ["native", "js", ...PEERS]),
    await againstTheBest("Other searches in Perl's syntax, by which no threshold was chosen", HELD_OUT.map(searchOf), [
      "native",
      ...PEERS,
    ]),
    await bench.compare({
      title: "Compiling Perl's syntax and searching once",
      workloads: TUNED.filter((_, index) => index % 5 === 0)
        .map(firstSearchOf)
        .map(withAnswer),
      libraries: ["native", "js", "pcre2"],
      baseline: "pcre2",
      targets: [{ library: "native", against: "pcre2", atLeast: 1 }],
    }),
    await compare("Perl syntax", REGULAR, { atLeast: 5 }),
    await compare("Look-around and back-references", BACKTRACKING, { atLeast: 1, each: true }),
  ].flat();
};
