// node as-you-type.mjs TEXT
// Checks a date after each keystroke: it is complete, possible so far, or wrong.
import { match_partial, regex, regex_match, smatch } from "regcomp/boost";

const date = new regex(String.raw`\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])`);

function verdict(typed) {
  const what = new smatch();
  if (!regex_match(typed, what, date, match_partial)) return "wrong";
  return what[0].matched ? "complete" : "possible so far";
}

let typed = "";
for (const key of process.argv[2] ?? "") {
  typed += key;
  console.log(`${typed}: ${verdict(typed)}`);
}
