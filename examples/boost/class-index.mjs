// node class-index.mjs < FILE.cpp
// Lists the classes that a C++ file defines, by name, each with its line and offset.
import { readFileSync } from "node:fs";
import { regex, regex_iterator } from "regcomp/boost";

const definition = new regex(
  String.raw`
    # Comments and strings are passed over whole.
    (?: //[^\n]* | /\*.*?\*/ | "(?:[^"\\]|\\.)*" ) (*SKIP)(*FAIL)
  | (?<!enum\ ) \b (?:class|struct) \s+ (?<name>\w+)
    \s* (?<arguments> < (?: [^<>]++ | (?&arguments) )* > )?
    \s* (?:final\s*)? (?: \{ | :(?!:) )
  `,
  regex.perl | regex.mod_x,
);

const classes = Array.from(regex_iterator(readFileSync(0, "utf8"), definition), (what) => ({
  name: what.str("name") + what.str("arguments"),
  place: `line ${what.line()}, offset ${what.position("name")}`,
}));
for (const { name, place } of classes.sort((a, b) => (a.name < b.name ? -1 : 1))) console.log(`${name}: ${place}`);
