// PCRE2's `$`, and `\Z`, hold at the end of the text and also before an LF that ends it, which makes them look-aheads.

import { fold, Holds, type Node, type Pattern, withChildren } from "../syntax/ast.js";
import { constructOf } from "../syntax/perl/constructs.js";

/** `pattern` as it reads a text that does not end in LF, where they are plain assertions. With other constructs, it is left as it is. */
export function withoutFinalNewline(pattern: Pattern): Pattern {
  const root = fold<Node>(pattern.root, (node, children) => {
    const value = constructOf(node);
    return (value?.type === "look" && value.withoutFinalNewline) || withChildren(node, children);
  });
  return root.holds & Holds.Extension ? pattern : { ...pattern, root };
}
