// Patterns of our own in the style of each program, for where the real ones are missing or too few.
import { inEnglish } from "../data/language.mjs";

const word = (r) => r.pick(inEnglish().words);
const choice = (r, low, high) => `(${r.several(low, high, () => word(r), "|")})`;

const FIELDS = ["[0-9]+", "[^ ]+", "[[:xdigit:]]{8}", "[0-9]{1,3}(\\.[0-9]{1,3}){3}", "<[^>]*>", "[._[:alnum:]-]+"];

export function logRule(r) {
  const part = () => r.pick([word(r), word(r), word(r), choice(r, 2, 4), r.pick(FIELDS)]);
  const daemon = r.pick(inEnglish().words.slice(200, 240));
  return `^[A-Z][a-z]{2} [ :0-9]{11} [._[:alnum:]-]+ ${daemon}d\\[[0-9]+\\]: ${r.several(3, 8, part, " ")}$`;
}

export function highlightRule(r) {
  const keywords = `\\<${choice(r, 3, 20).replace("(", `(${r.pick(["if", "for", "return", word(r)])}|`)}\\>`;
  return r.pick([
    keywords,
    keywords,
    `\\<[a-z_]+_${word(r)}\\>`,
    `^[[:blank:]]*${choice(r, 1, 4)}[[:blank:]]*[(=]`,
    `\\<(0x[[:xdigit:]]{1,${r.between(2, 16)}}|[0-9]+(\\.[0-9]+)?)\\>`,
    `${r.pick(["/\\*", "//", "#", "--"])}.{0,${r.between(20, 90)}}`,
    `[${r.digits(3, "(){};=<>!+,")}]+`,
    `${r.pick(["", "@", "\\$"])}"([^"\\]|\\\\.)*"`,
  ]);
}

const VALUES = [
  "([0-9]{1,5})",
  "(yes|no|true|false|on|off)",
  "([0-9]+)(ms|s|min|h)",
  "([0-9]{1,3}\\.[0-9]{1,3}\\.[0-9]{1,3}\\.[0-9]{1,3})(:[0-9]+)?",
  "((/[[:alnum:]._-]+)+)",
  "([[:alnum:]._+-]+)@([[:alnum:].-]+)",
  "(https?|ftp)://([^/ ]+)(/[^ ]*)?",
  '"([^"]*)"',
  "#([[:xdigit:]]{6})",
];

export function settingRule(r) {
  const value = r.chance(0.15) ? choice(r, 2, 6) : r.pick(VALUES);
  return `^[[:blank:]]*${r.several(2, 3, () => word(r), "_")}[[:blank:]]*=[[:blank:]]*${value}[[:blank:]]*$`;
}
