// `.`, `\N`, `\R` and `\X`: the atoms whose meaning depends on what ends a line or a grapheme cluster.

import { CharSet } from "../../charset/char-set.js";
import { once } from "../../charset/once.js";
import { graphemeBreaks } from "../../charset/unicode/perl-graphemes.js";
import { alternation, chars, concat, type Node, repeat } from "../ast.js";
import { anchor, CR_LF, lineEndsOf } from "./anchors.js";
import { atomic, look } from "./constructs.js";
import type { Cursor } from "./cursor.js";
import { Mode, Reading } from "./dialect.js";

export function dot(cursor: Cursor): Node {
  const { mode, reading } = cursor;
  if (mode & Mode.DotLine || (reading & Reading.DotNotNewline && !(mode & Mode.DotAll))) return notLineEnd(cursor);
  return charsBut(cursor, CharSet.EMPTY);
}

/** `\N`. */
export function notLineEnd(cursor: Cursor): Node {
  if (cursor.settings.newline === "CRLF") return concat([look(CR_LF, true), chars(CharSet.ALL)]);
  return charsBut(cursor, lineEndsOf(cursor));
}

function charsBut({ reading }: Cursor, excluded: CharSet): Node {
  const set = excluded === CharSet.EMPTY ? CharSet.ALL : excluded.complement();
  return chars(reading & Reading.DotNotNull ? set.minus(CharSet.of(0)) : set);
}

/** `\R`. It never gives back half of CR LF, which an assertion can say, so it stays regular. */
export function lineBreak(cursor: Cursor): Node {
  const [lineFeed, carriageReturn] = [0x0a, 0x0d].map((c) => chars(CharSet.of(c)));
  const all = CharSet.fromRanges([0x0a, 0x0c, 0x85, 0x85, ...(cursor.isWide ? [0x2028, 0x2029] : [])]);
  const others = cursor.settings.breaksAtCrLfOnly ? lineFeed : chars(all);
  return alternation([concat([carriageReturn, alternation([lineFeed, anchor("noLineFeedNext")])]), others]);
}

/** The regular expression of Unicode's annex 29, without the rule for Indic conjuncts, which PCRE2 10.42 predates. */
const extendedCluster = once((): Node => {
  const setOf = (names: string): CharSet => CharSet.union(names.split(" ").map((name) => graphemeBreaks()[name]));
  const one = (names: string): Node => chars(setOf(names));
  const many = (node: Node, min = 0): Node => repeat(node, min, Infinity);
  const [lead, vowel, tail, flag] = ["L", "V", "T", "Regional_Indicator"].map(one);
  const pictograph = one("Extended_Pictographic");
  const controls = setOf("Control CR LF");
  const core = alternation([
    concat([many(lead), alternation([concat([one("V LV"), many(vowel)]), one("LVT")]), many(tail)]),
    many(lead, 1),
    many(tail, 1),
    concat([flag, flag]),
    concat([pictograph, many(concat([many(one("Extend")), one("ZWJ"), pictograph]))]),
    chars(controls.complement()),
  ]);
  const cluster = concat([many(one("Prepend")), core, many(one("Extend ZWJ SpacingMark"))]);
  return atomic(alternation([CR_LF, chars(controls), cluster]));
});

/** `\X`. In Boost it is a character and all the combining marks after it. */
export function graphemeCluster(cursor: Cursor): Node {
  if (!cursor.dialect.copiesBoost) return extendedCluster();
  const marks = cursor.isWide ? cursor.locale.property("M") : undefined;
  if (marks === undefined) return chars(CharSet.ALL);
  return concat([chars(marks.complement()), atomic(repeat(chars(marks), 0, Infinity))]);
}
