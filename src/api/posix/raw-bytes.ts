// glibc accepts a pattern with bytes that are no character of its locale. Such a byte is read here as the lone surrogate
// U+DC00 plus its value, in the pattern and, if the pattern has one outside brackets, in the subject too.

import { ASCII_END, CharSet } from "../../charset/char-set.js";
import { decodeBytes, encodeCharacter, escapeByte, isEscapedByte, pack } from "../../charset/decode.js";
import type { Encoding, Units } from "../../charset/encoding.js";
import type { Element, Locale } from "../../charset/locale.js";
import { remember } from "../../charset/once.js";
import { enableMultiByteSearch } from "../../meta/codesets.js";
import { chars, fold, type Node, type Pattern, withChildren } from "../../syntax/ast.js";
import type { Observer } from "../../syntax/posix/observer.js";
import { parseWithFlags } from "./parse.js";

const escapingEncodings = new WeakMap<Encoding, Encoding>();

function escaping(base: Encoding): Encoding {
  enableMultiByteSearch();
  return remember(escapingEncodings, base, () => ({
    byteChars: undefined,
    joinsSurrogates: base.joinsSurrogates,
    multiByte: {
      decode(bytes, at, end) {
        const packed = decodeBytes(base, bytes, at, end);
        return packed < 0 ? pack(escapeByte(bytes[at]), 1) : packed;
      },
      encode: (codePoint) => encodeCharacter(base, codePoint),
      endsCharacter: base.multiByte?.endsCharacter ?? new Uint8Array(256).fill(1, 0, base.byteChars ? 256 : ASCII_END),
      fitsUtf8: false,
    },
  }));
}

/**
 * Outside brackets, such a byte matches the same invalid byte. In a list it matches nothing, and at the end of a range
 * it stands for the code point of its number.
 */
export function parseWithRawBytes(source: Units, cflags: number, locale: Locale): Pattern {
  const literals = new Set<Node>();
  let isLiteral = false;
  const observer: Observer = {
    part(part) {
      isLiteral = part.kind === "character" && isEscapedByte(part.codePoint);
    },
    atom(node) {
      if (isLiteral) literals.add(node);
    },
    unportable() {},
  };
  const byNumber = (element: Element): Element => element.map((c) => (isEscapedByte(c) ? c & 0xff : c));
  const encoding = escaping(locale.encoding);
  const range: Locale["range"] = (first, last) => locale.range(byNumber(first), byNumber(last));
  const pattern = parseWithFlags(source, cflags, { ...locale, encoding, range }, observer);
  if (literals.size === 0) return { ...pattern, encoding: locale.encoding };

  const escapes = CharSet.fromRanges([escapeByte(ASCII_END), escapeByte(0xff)]);
  const narrowed = new Map<Node, Node>();
  const root = fold<Node>(pattern.root, (node, children) => {
    if (node.kind !== "chars" || node.value.isAscii || literals.has(node)) return withChildren(node, children);
    return remember(narrowed, node, () => chars(node.value.minus(escapes)));
  });
  return { ...pattern, root };
}
