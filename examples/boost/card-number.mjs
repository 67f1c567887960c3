// node card-number.mjs NUMBER…
// Checks the form of each card number, and prints it for a machine and for a person.
import { regex, regex_match, regex_replace } from "regcomp/boost";

const card = new regex(String.raw`(\d{3,4})[- ]?(\d{4})[- ]?(\d{4})[- ]?(\d{4})`);

for (const number of process.argv.slice(2)) {
  if (regex_match(number, card)) {
    console.log(regex_replace(number, card, "$1$2$3$4"), regex_replace(number, card, "$1-$2-$3-$4"));
  } else {
    console.log(`not a card number: ${number}`);
    process.exitCode = 1;
  }
}
