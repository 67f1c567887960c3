// node ftp-reply.mjs REPLY…
// Splits each line of an FTP reply into its code and its message. A dash after the code means that more lines follow.
import { regex, regex_match, smatch } from "regcomp/boost";

const reply = new regex(String.raw`(?<code>[1-5]\d\d)(?:(?<more>-)| |\z)(?<message>.*?)\R?`);
const what = new smatch();

for (const line of process.argv.slice(2)) {
  if (regex_match(line, what, reply)) {
    console.log(`${what.str("code")}${what.get("more").matched ? " (continues)" : ""}: ${what.str("message")}`);
  } else {
    console.log(`not a reply: ${line}`);
    process.exitCode = 1;
  }
}
