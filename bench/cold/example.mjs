import { REG_EXTENDED, regcomp, regex_t, regexec } from "../../dist/index.js";

const TOKEN = /\[\^?\]?(?:\[:\w+:\]|[^\]])*\]|\{\d*(?:,\d*)?\}|\\.|./g;
const PRINTABLE = Array.from({ length: 95 }, (_, i) => String.fromCharCode(32 + i));
const members = new Map();

/** The printable characters that one atom matches. Letters and digits are listed more often, as text has them. */
function charactersOf(atom) {
  if (!members.has(atom)) {
    const re = new regex_t();
    const all = regcomp(re, `^${atom}$`, REG_EXTENDED) === 0 ? PRINTABLE.filter((c) => regexec(re, c) === 0) : [];
    members.set(atom, all.length === 0 ? [""] : all.flatMap((c) => Array(/[a-z\d]/.test(c) ? 8 : 1).fill(c)));
  }
  return members.get(atom);
}

function countsOf(token, isGroup) {
  const many = isGroup ? 3 : 10;
  if (token[0] !== "{") return { "?": [0, 1], "*": [0, many / 3 + 1], "+": [1, many] }[token].map(Math.floor);
  const [low, high = low] = token.slice(1, -1).split(",");
  return [Number(low), Math.min(high === "" ? Infinity : Number(high), Number(low) + many)];
}

/** A function that makes random text in the shape of an ERE. It ignores assertions, so now and then that is no match. */
export function examplesOf(source) {
  const tokens = source.match(TOKEN);
  const alternation = (depth) => {
    const branches = [[]];
    let isGroup = false;
    for (let token = tokens.shift(); token !== undefined && (token !== ")" || depth === 0); token = tokens.shift()) {
      const items = branches.at(-1);
      if (token === "|") branches.push([]);
      else if (/^([?*+]|\{.+)$/.test(token) && items.length > 0) {
        const [item, counts] = [items.pop(), countsOf(token, isGroup)];
        items.push((r) => r.several(...counts, () => item(r)));
      } else items.push(token === "(" ? alternation(depth + 1) : (r) => r.pick(charactersOf(token)));
      isGroup = token === "(";
    }
    return (r) => r.pick(branches).reduce((text, item) => text + item(r), "");
  };
  return alternation(0);
}
