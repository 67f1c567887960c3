import { parseWithFlags } from "../../src/api/posix/parse.js";
import { C_UTF8_LOCALE } from "../../src/charset/builtin.js";
import type { Units } from "../../src/charset/encoding.js";
import { fold, type Node } from "../../src/syntax/ast.js";
import { errorName, PatternError } from "../../src/syntax/errors.js";

/** A pattern's tree in a Lisp-like form, or its error as `NAME@offset`. */
export function show(pattern: Units, cflags: number, locale = C_UTF8_LOCALE): string {
  try {
    return fold(parseWithFlags(pattern, cflags, locale).root, showNode);
  } catch (error) {
    if (error instanceof PatternError) return `${errorName(error.code)?.slice("REG_".length)}@${error.offset}`;
    throw error;
  }
}

function showNode(node: Node, children: string[]): string {
  switch (node.kind) {
    case "chars":
      return node.value.single < 0 ? "set" : String.fromCodePoint(node.value.single);
    case "concat":
      return `<${children.join(" ")}>`;
    case "alternation":
      return `(or ${children.join(" ")})`;
    case "group":
      return `(#${node.value} ${children[0]})`;
    case "repeat": {
      const { min, max, minimal } = node.value;
      return `(${min}..${max === Infinity ? "" : max}${minimal ? "?" : ""} ${children[0]})`;
    }
    case "backref":
      return `\\${node.value.group}`;
    default:
      return node.kind;
  }
}

/** Those of `candidates` that a pattern for one character matches. */
export function members(pattern: Units, cflags: number, candidates: string, locale = C_UTF8_LOCALE): string {
  const { root } = parseWithFlags(pattern, cflags, locale);
  if (root.kind !== "chars") throw new Error(`${pattern} is no single character`);
  return [...candidates].filter((character) => root.value.has(character.codePointAt(0))).join("");
}
