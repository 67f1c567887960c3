// node count-tags.mjs [BUFFER_SIZE] < FILE.html
// Counts the HTML tags in a stream through one fixed buffer. A partial match says what to keep for the next read.
import { readSync } from "node:fs";
import { match_partial, regex, regex_iterator } from "regcomp/boost";

const tag = new regex("<[^>]*>");
const buffer = Buffer.alloc(Number(process.argv[2] ?? 4096));
let tags = 0;
let kept = 0;

for (;;) {
  const end = kept + readSync(0, buffer, kept, buffer.length - kept, null);
  if (end === kept) break;
  let unfinished = end;
  for (const what of regex_iterator(buffer, 0, end, tag, match_partial)) {
    if (what[0].matched) tags++;
    else unfinished = what[0].first;
  }
  kept = buffer.copy(buffer, 0, unfinished, end);
  if (kept === buffer.length) {
    console.error(`a tag is longer than the buffer of ${buffer.length} bytes`);
    process.exit(1);
  }
}
console.log(tags);
