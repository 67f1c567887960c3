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

/** V8 supplies the expected answers, which Boost must give too. */
function withAnswer(definition, index) {
  const subject = index % 2 === 0 ? "buffer" : "string";
  const workload = { syntax: "perl", flags: ["REG_NEWLINE"], call: "regcount", subject, count: 0, ...definition };
  const { kind, pattern, flags, nmatch, text } = resolveWorkload(workload);
  const peer = new RegExp(pattern, `${kind === "count" ? "g" : ""}${flags.includes("REG_ICASE") ? "i" : ""}`);
  const matches = kind === "count" ? [...text.matchAll(peer)] : text.split("\n").map((line) => peer.exec(line));
  const found = matches.filter(Boolean);
  const spanOf = (match) => match.slice(0, nmatch).reduce((sum, group, i) => sum + (i + 1) * (group?.length ?? 0), 0);
  return {
    ...workload,
    count: found.length,
    span: kind === "submatch" ? found.reduce((sum, m) => sum + spanOf(m), 0) : 0,
  };
}

const INTERFACE = {
  id: "boost-api",
  title: "regcomp/boost",
  ours: true,
  module: new URL("../drivers/regcomp-boost.mjs", import.meta.url),
  install: "npm run build",
};

export default async (bench) => {
  const compare = (title, definitions, target) =>
    bench.compare({
      title,
      workloads: definitions.map(withAnswer),
      libraries: ["native", "js", INTERFACE, "boost"],
      baseline: "boost",
      targets: ["native", INTERFACE.id].map((library) => ({ library, against: "boost", ...target })),
    });
  return [
    await compare("Perl syntax", REGULAR, { atLeast: 5 }),
    await compare("Look-around and back-references", BACKTRACKING, { atLeast: 1, each: true }),
  ].flat();
};
