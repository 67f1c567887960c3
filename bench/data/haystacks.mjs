import { capitalised, inEnglish, inRussian } from "./language.mjs";
import { Random } from "./random.mjs";

const HEX = "0123456789abcdef";
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

const word = (r) => inEnglish().word(r);
const noun = (r) => r.pick(inEnglish().words);
const two = (r, low, high) => String(r.between(low, high)).padStart(2, "0");
const clock = (r) => `${two(r, 0, 23)}:${two(r, 0, 59)}:${two(r, 0, 59)}`;
const address = (r) => r.several(4, 4, () => r.between(1, 254), ".");
const host = (r) => `${r.several(1, 2, () => noun(r), ".")}.${r.pick(["example", "test", "invalid"])}`;
const path = (r) => `/${r.several(0, 4, () => noun(r), "/")}${r.pick(["", "", ".html", ".png"])}`;
const query = (r) => (r.chance(0.4) ? `?${r.several(1, 3, () => `${word(r)}=${r.between(0, 9999)}`, "&")}` : "");
const identifier = (r) => r.several(1, 3, () => noun(r), "_");

function paragraph(r) {
  const sentence = () => (r.chance(0.25) ? `"${inEnglish().sentence(r, 6)}"` : inEnglish().sentence(r, 11));
  let text = "";
  let column = 0;
  for (const piece of r.several(1, 6, sentence, " ").split(" ")) {
    const wraps = column + piece.length > 70;
    text += (wraps ? "\n" : column > 0 ? " " : "") + piece;
    column = (wraps ? 0 : column) + piece.length + 1;
  }
  return `${text}\n`;
}

/** A rare dash makes V8 hold the whole text at two bytes a character, as it holds most real text. */
const speech = (r, language) => `${r.chance(0.002) ? "— " : r.chance(0.15) ? "- " : ""}${language.sentence(r, 5)}`;

function statement(r) {
  const value = () =>
    r.pick([
      identifier(r),
      identifier(r),
      r.between(0, 4096),
      `0x${r.digits(4, HEX)}`,
      `${r.between(0, 99)}.${r.digits(2)}`,
    ]);
  const call = () => `${identifier(r)}(${r.several(0, 3, value, ", ")})`;
  const forms = [
    () => `${identifier(r)} = ${call()};`,
    () => `${call()};`,
    () => `if (${value()} ${r.pick(["==", "!=", "<", ">="])} ${value()}) {`,
    () => `for (i = 0; i ${r.pick(["<", "<", "<="])} ${value()}; i${r.pick(["++", "++", " += 2"])}) {`,
    () => `return ${value()};`,
    () => `/* ${inEnglish().sentence(r, 5)} */`,
    () => "}",
  ];
  return "\t".repeat(r.between(0, 3)) + r.pick(forms)();
}

function request(r) {
  const time = `${two(r, 1, 28)}/${r.pick(MONTHS)}/2024:${clock(r)} +0000`;
  const target = `${r.pick(["GET", "GET", "GET", "POST", "HEAD"])} ${path(r)}${query(r)} HTTP/1.1`;
  const status = r.pick([200, 200, 200, 200, 200, 301, 304, 404, 500, 503]);
  const agent = `${capitalised(noun(r))}/${r.between(1, 99)}.0 (${r.pick(["X11; Linux x86_64", "Windows NT 10.0", "crawler"])})`;
  return `${address(r)} - ${r.chance(0.2) ? noun(r) : "-"} [${time}] "${target}" ${status} ${r.between(0, 99999)} "https://${host(r)}${path(r)}" "${agent}"`;
}

function order(r) {
  const price = `${r.between(0, 999)}.${r.digits(2)}`;
  return [
    r.between(1000, 999999),
    r.several(1, 4, () => noun(r), " "),
    r.digits(3, "ABCDEFGH"),
    price,
    r.between(1, 500),
    word(r),
    noun(r),
  ].join(",");
}

function url(r) {
  const authority = `${r.chance(0.1) ? `${noun(r)}@` : ""}${host(r)}${r.chance(0.2) ? `:${r.between(80, 9999)}` : ""}`;
  return `${r.pick(["http", "https", "https", "ftp"])}://${authority}${path(r)}${query(r)}`;
}

/** Short values, of which three in ten are damaged. */
function fields(r) {
  const values = [
    [8, 4, 4, 4, 12].map((length) => r.digits(length, HEX)).join("-"),
    host(r),
    `${r.several(3, 3, () => r.between(0, 30), ".")}${r.chance(0.3) ? `-${r.pick(["alpha", "rc"])}.${r.between(1, 9)}` : ""}`,
    `${r.pick(MONTHS)} ${two(r, 1, 28)} ${clock(r)} ${r.between(1990, 2030)}`,
    `${identifier(r)}${r.pick(["=", " = "])}${r.chance(0.5) ? r.between(0, 65535) : path(r)}`,
    `#${r.digits(r.pick([3, 6]), HEX)}`,
  ];
  const damaged = (value) => {
    const at = r.between(0, value.length - 1);
    return value.slice(0, at) + (r.chance(0.3) ? "" : r.pick(" !_.,g") + value.slice(at + 1));
  };
  return values.map((value) => (r.chance(0.3) ? damaged(value) : value)).join("\t");
}

const lines = (seed, count, make) => () => {
  const random = new Random(seed);
  return `${random.several(count, count, () => make(random), "\n")}\n`;
};

const GENERATORS = {
  "prose.txt": lines(11, 2400, paragraph),
  "dialogue.txt": lines(12, 24_000, (r) => speech(r, inEnglish())),
  "dialogue-ru.txt": lines(13, 10_000, (r) => speech(r, inRussian())),
  "source.txt": lines(14, 6000, statement),
  "access.log": lines(15, 2000, request),
  "orders.csv": lines(16, 3000, order),
  "urls.txt": lines(17, 1000, url),
  "fields.tsv": lines(18, 1000, fields),
  "words.txt": () =>
    `${inEnglish()
      .words.filter((entry) => entry.length >= 8)
      .reverse()
      .join("\n")}\n`,
};

const made = new Map();

/** One of the benchmark's own texts. They are made on first use, the same on every machine. */
export function generatedHaystack(name) {
  if (!Object.hasOwn(GENERATORS, name)) throw new Error(`there is no haystack "${name}"`);
  if (!made.has(name)) made.set(name, GENERATORS[name]());
  return made.get(name);
}
