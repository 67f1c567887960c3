// node captures.mjs PATTERN TEXT
// Prints everything that each group captured, where a match alone keeps only the last.
import { match_extra, regex, regex_match, smatch } from "regcomp/boost";

const [pattern = String.raw`(?:(\w+)=(\d+);?)+`, text = "a=1;bc=23;d=4"] = process.argv.slice(2);
const what = new smatch();

if (regex_match(text, what, new regex(pattern), match_extra)) {
  for (let group = 1; group < what.size(); group++) {
    console.log(`$${group}: ${JSON.stringify(what.captures(group).map(String))}`);
  }
} else {
  console.log("no match");
  process.exitCode = 1;
}
