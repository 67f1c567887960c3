// node highlight.mjs < FILE.cpp
// Turns C++ into highlighted HTML. One format string chooses the markup by which group matched.
import { readFileSync } from "node:fs";
import { format_all, regex, regex_replace } from "regcomp/boost";

const KEYWORDS = "auto bool break case char class const double else for if int namespace return struct void while";
const KINDS = {
  directive: String.raw`^\h*#(?:[^\\\n]|\\.)*`,
  comment: String.raw`//[^\n]*|/\*.*?\*/`,
  string: String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'`,
  number: String.raw`\b(?:0[xX][[:xdigit:]]+|\d+(?:\.\d+)?)[uUlLfF]*\b`,
  keyword: String.raw`\b(?:${KEYWORDS.replaceAll(" ", "|")})\b`,
};

const kinds = Object.keys(KINDS);
const token = new regex(kinds.map((kind) => `(?<${kind}>${KINDS[kind]})`).join("|"));
const markup = `<span class="${kinds.map((kind) => `(?{${kind}}${kind})`).join("")}">$&</span>`;

const escaped = regex_replace(readFileSync(0, "utf8"), new regex("(<)|(>)|&"), "?1&lt;:(?2&gt;:&amp;)", format_all);
console.log(`<pre>${regex_replace(escaped, token, markup, format_all)}</pre>`);
