// node which-alternative.mjs TEXT
// Splits a text into tokens, and names the alternative that matched each.
import { regex, regex_iterator } from "regcomp/boost";

const token = new regex(
  String.raw`
    (?<date> \d{4}-\d\d-\d\d ) | (?<time> \d\d:\d\d ) | (?<number> \d+(?:\.\d+)? ) | (?<address> \w+@\w+(?:\.\w+)+ )
  | (?<word> \w+ ) | (?<sign> \S )
  `,
  regex.mod_x,
);

for (const what of regex_iterator(process.argv[2] ?? "", token)) {
  const [{ name }] = what.matched_groups();
  console.log(`${name}: ${what}`);
}
