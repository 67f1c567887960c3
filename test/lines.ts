/** Texts of many lines, and what a search of each line alone gives. */

export const SEPARATORS = ["\n", "\r\n", "\0"];
const BREAKS = ["\n", "\n", "\r\n", "\0", "\r", "\n\n", "\r\r\n"];

/** The subjects cut up and put together again, `copies` times over: as a string where there are strings, and as bytes. */
export function joined(subjects, { separator, copies, seed }) {
  let state = seed;
  const below = (bound) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return (state >>> 8) % bound;
  };
  const parts = [];
  for (let copy = 0; copy < copies; copy++) {
    for (const subject of subjects) {
      for (let at = below(3); at < subject.length; ) {
        const end = at + below(below(8) === 0 ? 400 : 40);
        parts.push(subject.slice(at, end), below(4) === 0 ? BREAKS[below(BREAKS.length)] : separator);
        at = end + below(2);
      }
    }
  }
  if (seed & 4) parts.pop();
  return [
    parts.filter((part) => typeof part === "string").join(""),
    Buffer.concat(parts.map((part) => Buffer.from(part))),
  ];
}

/** What `regexecLines` is to give. `search(line)` gives the offsets of the first match in a line, or `null`. */
export function recordsOf(text, { separator = "\n", invert = false, nmatch = 0 }, search) {
  const units = typeof text === "string" ? text : Buffer.from(text).toString("latin1");
  const lines = units.split(separator.at(-1));
  const records = [];
  const known = new Map();
  let start = 0;
  for (const [number, line] of lines.entries()) {
    const isLast = number === lines.length - 1;
    if (isLast && line === "") break;
    const end = start + line.length - Number(separator === "\r\n" && !isLast && line.endsWith("\r"));
    const key = units.slice(start, end);
    if (!known.has(key)) known.set(key, search(text.slice(start, end)));
    const offsets = known.get(key);
    if ((offsets === null) === invert) {
      records.push(number, start, end);
      for (let i = 0; i < 2 * nmatch; i++) records.push(offsets[i] >= 0 ? start + offsets[i] : -1);
    }
    start += line.length + 1;
  }
  return records;
}
