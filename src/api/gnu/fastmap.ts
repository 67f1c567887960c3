import { ASCII_END, CharSet, MAX_CODE_POINT } from "../../charset/char-set.js";
import type { Encoding } from "../../charset/encoding.js";
import type { Node } from "../../syntax/ast.js";
import { matcherOf } from "../posix/regex-t.js";
import type { Compiled } from "./buffer.js";

const FASTMAP_SIZE = 256;
/** What `.` may leave out: NUL and the newline. */
const DOT_EXCEPTIONS = [0x00, 0x00, 0x0a, 0x0a];

/** Fills `buffer.fastmap`, which it allocates if that is `null`, and returns 0. Our searches do not need it. */
export function re_compile_fastmap(buffer: Compiled): number {
  const { root, encoding } = matcherOf(buffer).pattern;
  buffer.fastmap ??= new Uint8Array(FASTMAP_SIZE);
  const { fastmap, translate } = buffer;
  if (!(fastmap.length >= FASTMAP_SIZE)) throw new RangeError(`fastmap must have ${FASTMAP_SIZE} entries`);

  const { sets, canBeEmpty } = openings(root);
  const anything = canBeEmpty || sets.some(isDot);
  const first = CharSet.union(sets);
  fastmap.fill(anything ? 1 : 0, 0, FASTMAP_SIZE);
  for (let byte = 0; byte < FASTMAP_SIZE; byte++) {
    // As in glibc, it is to be indexed by the translated byte.
    if (canStartWith(first, byte, encoding)) fastmap[(translate?.[byte] ?? byte) & 0xff] = 1;
  }
  buffer.can_be_null = canBeEmpty ? 1 : 0;
  buffer.fastmap_accurate = 1;
  return 0;
}

/** The sets that can match a match's first character. A back-reference before that character is to an empty group. */
function openings(root: Node): { sets: CharSet[]; canBeEmpty: boolean } {
  const sets = new Set<CharSet>();
  const pending = [root];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (node.kind === "chars") sets.add(node.value);
    if (node.maxLength === 0) continue;
    for (const child of node.children) {
      pending.push(child);
      if (node.kind === "concat" && child.minLength > 0) break;
    }
  }
  return { sets: [...sets], canBeEmpty: root.minLength === 0 };
}

function isDot(set: CharSet): boolean {
  return (
    set.hasAllAboveAscii && CharSet.union([set, CharSet.fromRanges(DOT_EXCEPTIONS)]).ascii.every((word) => word === -1)
  );
}

function canStartWith(set: CharSet, byte: number, { byteChars, multiByte }: Encoding): boolean {
  // Only a list of all the codeset would tell more, and a fastmap may say too much.
  if (byte >= ASCII_END && multiByte !== undefined) return !set.isAscii;
  if (byte < ASCII_END || byteChars !== undefined) return set.has(byteChars?.[byte] ?? byte);
  const ranges = set.ranges ?? [ASCII_END, MAX_CODE_POINT];
  return ranges.some((low, i) => i % 2 === 0 && leadByte(low) <= byte && byte <= leadByte(ranges[i + 1]));
}

function leadByte(codePoint: number): number {
  if (codePoint < 0x800) return 0xc0 | (codePoint >> 6);
  return codePoint < 0x10000 ? 0xe0 | (codePoint >> 12) : 0xf0 | (codePoint >> 18);
}
