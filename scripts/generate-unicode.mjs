// Packs the Unicode Character Database into platform/unicode/*.json. With --check it writes nothing, and fails if
// a file is out of date. src/charset/unicode/ reads the formats.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import propertyAliases from "unicode-property-aliases";
import valueAliases from "unicode-property-value-aliases";

const VERSION = "17.0.0";
const CODE_POINTS = 0x110000;
const root = new URL("../", import.meta.url);

const load = async (path) => (await import(`@unicode/unicode-${VERSION}/${path}.mjs`)).default;
const members = (path) => load(`${path}/code-points`);
const index = await load("index");

/** Five bits a character, lowest first. A number's last character comes from "]" to "|", the others from "#" to "B". */
function pack(numbers) {
  let text = "";
  for (let number of numbers) {
    for (; number >= 32; number >>= 5) text += String.fromCharCode(0x23 + (number & 31));
    text += String.fromCharCode(0x5d + number);
  }
  return text;
}

const zigzag = (number) => (number < 0 ? -2 * number - 1 : 2 * number);

/** A small number for every code point, as the values of its runs and then their lengths. Apart, they compress better. */
function packRuns(valueAt) {
  const [values, lengths] = [[], []];
  for (let c = 0; c < CODE_POINTS; c++) {
    const value = valueAt(c);
    if (values.at(-1) !== value) {
      values.push(value);
      lengths.push(0);
    }
    lengths[lengths.length - 1]++;
  }
  return pack([...values, ...lengths]);
}

/** For each code point, the index in `names` of its value of `property`. */
async function partition(property, names) {
  const values = new Uint8Array(CODE_POINTS);
  for (const [i, name] of names.entries()) for (const c of await members(`${property}/${name}`)) values[c] = i;
  return values;
}

const CATEGORIES = Object.entries({
  Cn: "Unassigned",
  Cc: "Control",
  Cf: "Format",
  Co: "Private_Use",
  Cs: "Surrogate",
  Ll: "Lowercase_Letter",
  Lm: "Modifier_Letter",
  Lo: "Other_Letter",
  Lt: "Titlecase_Letter",
  Lu: "Uppercase_Letter",
  Mc: "Spacing_Mark",
  Me: "Enclosing_Mark",
  Mn: "Nonspacing_Mark",
  Nd: "Decimal_Number",
  Nl: "Letter_Number",
  No: "Other_Number",
  Pc: "Connector_Punctuation",
  Pd: "Dash_Punctuation",
  Pe: "Close_Punctuation",
  Pf: "Final_Punctuation",
  Pi: "Initial_Punctuation",
  Po: "Other_Punctuation",
  Ps: "Open_Punctuation",
  Sc: "Currency_Symbol",
  Sk: "Modifier_Symbol",
  Sm: "Math_Symbol",
  So: "Other_Symbol",
  Zl: "Line_Separator",
  Zp: "Paragraph_Separator",
  Zs: "Space_Separator",
});
const categories = await partition(
  "General_Category",
  CATEGORIES.map(([, name]) => name),
);
const toUpper = await members("Simple_Case_Mapping/Uppercase");
const toLower = await members("Simple_Case_Mapping/Lowercase");

/** The bits are those of `Kind` in src/charset/classes.ts. */
async function posixClasses() {
  const [alphabetic, uppercase, lowercase, noBreak] = await Promise.all(
    ["Alphabetic", "Uppercase", "Lowercase"]
      .map(async (name) => new Set(await members(`Binary_Property/${name}`)))
      .concat(members("Decomposition_Mapping/Nobreak")),
  );
  return packRuns((c) => {
    const [category] = CATEGORIES[categories[c]];
    if (category === "Cn" || category === "Cs") return 0;
    if (category === "Cc") return 16;
    if (category === "Zl" || category === "Zp") return 32;
    if (category === "Zs" && !noBreak.has(c)) return 64;
    const cases = (uppercase.has(c) || toLower.has(c) ? 2 : 0) | (lowercase.has(c) || toUpper.has(c) ? 4 : 0);
    return cases | (alphabetic.has(c) || category === "Nd" ? 1 : 8);
  });
}

/** Pairs of the step from the last mapped character, and the zigzag-coded change in the distance to its image. */
function packMapping(mapping) {
  const numbers = [];
  let previous = 0;
  let distance = 0;
  for (const [c, image] of [...mapping].sort(([a], [b]) => a - b)) {
    const change = image - c - distance;
    numbers.push(c - previous, zigzag(change));
    previous = c;
    distance = image - c;
  }
  return pack(numbers);
}

const SCRIPTS = ["Unknown", ...index.Script.filter((name) => name !== "Unknown")];

function withAliases(script) {
  const aliases = [...valueAliases.get("Script")].filter(([, name]) => name === script).map(([alias]) => alias);
  return [...new Set([script, ...aliases])].join("=");
}

/** `extensions` lists, for each script, the steps between the characters that it shares with another. */
async function scripts() {
  const values = await partition("Script", SCRIPTS);
  const extensions = {};
  for (const [i, name] of SCRIPTS.entries()) {
    const shared = (await members(`Script_Extensions/${name}`)).filter((c) => values[c] !== i);
    if (shared.length > 0) extensions[i] = pack(shared.map((c, k) => c - (shared[k - 1] ?? 0)));
  }
  return { runs: packRuns((c) => values[c]), extensions };
}

/**
 * Names in code point order, then aliases. Each is the zigzag-coded step from the last code point, how many words it
 * shares with the name before, how many follow, and their indexes in `words`. Names that a rule gives are left out.
 */
async function names() {
  const entries = [];
  const numbered = [];
  const addNumbered = (prefix, c) => {
    const last = numbered.at(-1);
    if (last?.prefix === prefix && last.high === c - 1) last.high = c;
    else numbered.push({ prefix, low: c, high: c });
  };
  for (const [c, name] of [...(await load("Names/index"))].sort(([a], [b]) => a - b)) {
    const suffix = `-${c.toString(16).toUpperCase()}`;
    if (name.endsWith(suffix)) addNumbered(name.slice(0, -suffix.length), c);
    else if (!name.startsWith("HANGUL SYLLABLE ")) entries.push([c, name]);
  }
  for (const kind of ["Control", "Correction", "Alternate", "Figment", "Abbreviation"]) {
    for (const [c, aliases] of Object.entries(await load(`Names/${kind}/index`))) {
      for (const alias of aliases) entries.push([Number(c), alias]);
    }
  }
  let before = [];
  const coded = entries.map(([c, name]) => {
    const words = name.split(" ");
    let shared = 0;
    while (shared < words.length && words[shared] === before[shared]) shared++;
    before = words;
    return { c, shared, rest: words.slice(shared) };
  });
  const uses = new Map();
  for (const { rest } of coded) for (const word of rest) uses.set(word, (uses.get(word) ?? 0) + 1);
  const words = [...uses.keys()].sort((a, b) => uses.get(b) - uses.get(a));
  const rank = new Map(words.map((word, i) => [word, i]));
  const numbers = coded.flatMap(({ c, shared, rest }, i) => {
    const step = c - (coded[i - 1]?.c ?? 0);
    return [zigzag(step), shared, rest.length, ...rest.map((word) => rank.get(word))];
  });
  return {
    words: words.join(" "),
    entries: pack(numbers),
    numbered: numbered.map(({ prefix, low, high }) => [prefix, low, high].join()).join(";"),
  };
}

/** Those that PCRE2 10.42 knows. */
const BINARY_PROPERTIES =
  `ASCII_Hex_Digit Alphabetic Bidi_Control Bidi_Mirrored Case_Ignorable Cased Changes_When_Casefolded
  Changes_When_Casemapped Changes_When_Lowercased Changes_When_Titlecased Changes_When_Uppercased Dash
  Default_Ignorable_Code_Point Deprecated Diacritic Emoji Emoji_Component Emoji_Modifier Emoji_Modifier_Base
  Emoji_Presentation Extended_Pictographic Extender Grapheme_Base Grapheme_Extend Grapheme_Link Hex_Digit
  IDS_Binary_Operator IDS_Trinary_Operator ID_Continue ID_Start Ideographic Join_Control Logical_Order_Exception Lowercase
  Math Noncharacter_Code_Point Pattern_Syntax Pattern_White_Space Prepended_Concatenation_Mark Quotation_Mark Radical
  Regional_Indicator Sentence_Terminal Soft_Dotted Terminal_Punctuation Unified_Ideograph Uppercase Variation_Selector
  White_Space XID_Continue XID_Start`.split(/\s+/);

/** Each value of a property under its names, joined by "=", as the steps between the ends of its ranges. */
async function sets(property, values, aliases) {
  const table = {};
  for (const value of values) {
    const bounds = (await load(`${property}/${value}/ranges`)).flatMap(({ begin, end }) => [begin, end - 1]);
    const names = new Set([value, ...[...aliases].filter(([, name]) => name === value).map(([alias]) => alias)]);
    table[[...names].join("=")] = pack(bounds.map((bound, i) => bound - (bounds[i - 1] ?? 0)));
  }
  return table;
}

const properties = {
  binary: await sets("Binary_Property", BINARY_PROPERTIES, propertyAliases),
  bidi: await sets("Bidi_Class", index.Bidi_Class, valueAliases.get("Bidi_Class")),
};
/** A rule gives the two kinds of Hangul syllable. */
const breaks = index.Grapheme_Cluster_Break.filter((value) => !["Other", "LV", "LVT"].includes(value));
const graphemeBreaks = {
  ...(await sets("Grapheme_Cluster_Break", breaks, [])),
  ...(await sets("Binary_Property", ["Extended_Pictographic"], [])),
};

const json = (value) => `${JSON.stringify(value, null, 2)}\n`;
const files = {
  "platform/unicode/classes.json": json({ runs: await posixClasses() }),
  "platform/unicode/cases.json": json({ upper: packMapping(toUpper), lower: packMapping(toLower) }),
  "platform/unicode/categories.json": json({ runs: packRuns((c) => categories[c]) }),
  "platform/unicode/scripts.json": json(await scripts()),
  "platform/unicode/names.json": json(await names()),
  "platform/unicode/properties.json": json(properties),
  "src/charset/unicode/perl-graphemes.generated.ts": `// Written by scripts/generate-unicode.mjs from Unicode ${VERSION}.

export const GRAPHEME_BREAKS: Readonly<Record<string, string>> = ${json(graphemeBreaks).trim()};
`,
  "src/charset/unicode/values.generated.ts": `// Written by scripts/generate-unicode.mjs from Unicode ${VERSION}.

/** Each value's names, joined by "=", in the order of the values' numbers in the tables. */
export const CATEGORY_NAMES = "${CATEGORIES.map((aliases) => aliases.join("=")).join(" ")}";
export const SCRIPT_NAMES = "${SCRIPTS.map(withAliases).join(" ")}";

/** The category of each ASCII character, packed. */
export const ASCII_CATEGORIES = "${pack(categories.subarray(0, 0x80))}";
`,
};

mkdirSync(new URL("platform/unicode/", root), { recursive: true });
for (const [path, text] of Object.entries(files)) {
  if (!process.argv.includes("--check")) writeFileSync(new URL(path, root), text);
  else if (readFileSync(new URL(path, root), "utf8") !== text) {
    console.error(`${path} is out of date: run "npm run generate:unicode"`);
    process.exitCode = 1;
  }
}
