// node links.mjs < FILE.html
// Lists the URLs that an HTML file links to.
import { readFileSync } from "node:fs";
import { regex, regex_token_iterator } from "regcomp/boost";

// The branch reset makes the URL group 1, however it is quoted.
const link = new regex(String.raw`<a\s(?:[^>]*?\s)?href\s*=\s*(?|"([^"]*)"|'([^']*)'|([^\s>]+))`, regex.icase);

for (const url of regex_token_iterator(readFileSync(0, "utf8"), link, 1)) console.log(url.str());
