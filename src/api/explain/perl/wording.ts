import type { Test } from "../../../syntax/perl/constructs.js";
import { Mode } from "../../../syntax/perl/dialect.js";
import type { Opening } from "../../../syntax/perl/openings.js";
import type { Member } from "../../../syntax/posix/observer.js";
import { REG_UCP } from "../../posix/constants.js";
import { listOf, quote } from "../quote.js";
import { type PerlReading, textOf } from "../reading.js";
import { type Step, stepsOf, type Wording } from "../steps.js";
import { describeCounts, describeList, describeShorthand, describeText } from "../words.js";
import { nameOf, type Piece, piecesOf } from "./pieces.js";

const TEXT_START = "the very start of the subject";
const TEXT_END = "the very end of the subject";
const END_OR_NEWLINE = "the end of the subject, or just before a newline that ends it";
const WORD_START = "the start of a word";
const WORD_END = "the end of a word";
const NOT_NEWLINE = "any character but a newline";

/** The escapes whose meaning no modifier changes. */
const ESCAPES: ReadonlyMap<string, string> = new Map([
  ["\\A", TEXT_START],
  ["\\`", TEXT_START],
  ["\\z", TEXT_END],
  ["\\'", TEXT_END],
  ["\\Z", END_OR_NEWLINE],
  ["\\G", "the place where the search started"],
  ["\\K", "the match is reported as starting here"],
  ["\\b", "the start or end of a word"],
  ["\\B", "a place where no word starts or ends"],
  ["\\<", WORD_START],
  ["[[:<:]]", WORD_START],
  ["\\>", WORD_END],
  ["[[:>:]]", WORD_END],
  ["\\N", NOT_NEWLINE],
  ["\\R", "a line break, with CR LF as one"],
  ["\\X", "a character with its combining marks (a grapheme cluster)"],
]);

/** What each modifier does when it is turned on, and off. */
const MODIFIERS: Readonly<Record<string, readonly [on: string, off: string]>> = {
  i: ["case is ignored", "case counts"],
  m: ["^ and $ match at every line", "^ and $ do not match at inner lines"],
  s: [". matches a newline", ". does not match a newline"],
  x: ["white space and # comments are skipped", "white space and # count"],
  xx: ["white space and # comments are skipped, and so are spaces in lists", "white space and # count"],
  n: ["only named groups capture", "plain groups capture"],
  J: ["groups may share a name", "groups may not share a name"],
  U: ["repetitions are lazy unless ? follows", "repetitions are greedy unless ? follows"],
  "^": ["the modifiers i, m, n, s and x are reset", ""],
};

const ON_BACKTRACKING = "if the search backtracks to here,";
const FAIL = "fail, and backtrack";

/** Verbs, and the settings that may start a pattern. */
const VERBS: Readonly<Record<string, string>> = {
  ACCEPT: "the match ends here, and succeeds",
  F: FAIL,
  FAIL,
  COMMIT: `${ON_BACKTRACKING} there is no match at all`,
  PRUNE: `${ON_BACKTRACKING} it gives up this starting place`,
  SKIP: `${ON_BACKTRACKING} it starts again from here`,
  THEN: `${ON_BACKTRACKING} it goes on to the next alternative`,
  UTF: "a setting: the pattern and the subject are UTF-8",
  UCP: "a setting: classes go by Unicode's properties",
  CR: "a setting: a newline is CR",
  LF: "a setting: a newline is LF",
  CRLF: "a setting: a newline is CR LF",
  NUL: "a setting: a newline is NUL",
  ANYCRLF: "a setting: a newline is CR, LF or CR LF",
  ANY: "a setting: a newline is any of Unicode's line breaks",
  BSR_ANYCRLF: "a setting: \\R matches only CR, LF or CR LF",
  BSR_UNICODE: "a setting: \\R matches any of Unicode's line breaks",
  NOTEMPTY: "a setting: no match is empty",
  NOTEMPTY_ATSTART: "a setting: no match is empty where the search starts",
};

export function perlSteps(reading: PerlReading): Step[] {
  return stepsOf(piecesOf(reading), new PerlWording(reading));
}

class PerlWording implements Wording<Piece> {
  /** The groups that enclose the current piece. */
  private readonly open: (Piece & { kind: "open" })[] = [];
  private readonly hasAsciiClasses: boolean;

  constructor(private readonly reading: PerlReading) {
    const setsUcp = reading.parts.some((part) => part.kind === "verb" && textOf(reading, part) === "(*UCP)");
    this.hasAsciiClasses = reading.syntax === "pcre" && !(reading.cflags & REG_UCP) && !setsUcp;
  }

  text(run: readonly (Piece & { kind: "character" })[]): string {
    const characters = run.map(({ codePoint }) => String.fromCodePoint(codePoint));
    const bare = run.flatMap((piece) => (piece.isQuoted ? [] : [this.reading.source[piece.start]]));
    return describeText(characters, bare, (run[0].mode & Mode.IgnoreCase) !== 0);
  }

  part(piece: Exclude<Piece, { kind: "character" }>): string {
    const text = textOf(this.reading, piece);
    const inAnyCase = piece.mode & Mode.IgnoreCase ? ", in any case" : "";
    switch (piece.kind) {
      case "any":
        return describeDot(piece.mode);
      case "bracket":
        return describeList(piece.members, piece.negated) + this.asciiRemark(piece.members) + inAnyCase;
      case "escape":
        return this.escape(text, piece.mode);
      case "backref":
        return `the same text as ${groupsIn(piece.groups)} matched${inAnyCase}`;
      case "repeat": {
        const manner = piece.minimal ? ", as few as possible" : "";
        return describeCounts(piece.min, piece.max) + manner + (piece.possessive ? ", giving nothing back" : "");
      }
      case "open":
        this.open.push(piece);
        return describeOpening(piece.opening, piece.group, text);
      case "close": {
        const { opening, group } = this.open.pop() as Piece & { kind: "open" };
        return opening.kind === "marked" ? `end of group ${group}` : `end of the ${nameOf(opening)}`;
      }
      case "or":
        return this.open.at(-1)?.opening.kind === "conditional" ? "otherwise" : "or";
      case "modifiers":
        return `from here on, ${describeModifiers(text) || "nothing changes"}`;
      case "call":
        return piece.group === 0
          ? "the whole pattern again (recursion)"
          : `the pattern of group ${piece.group} (a call)`;
      case "verb":
        return describeVerb(text);
      case "comment":
        return text.startsWith("(?C") ? "a callout, which does nothing here" : "a comment";
    }
  }

  private escape(text: string, mode: number): string {
    const isPcre = this.reading.syntax === "pcre";
    if (text === "^") return mode & Mode.Multiline ? "the start of a line" : "the start of the subject";
    if (text === "$")
      return mode & Mode.Multiline ? "the end of a line" : isPcre ? END_OR_NEWLINE : "the end of the subject";
    if (text === "\\C") return isPcre ? "any byte" : describeDot(mode);
    const name = text.slice(1);
    return ESCAPES.get(text) ?? describeShorthand(name) + this.asciiRemark([{ kind: "shorthand", name }]);
  }

  private asciiRemark(members: readonly Member[]): string {
    const isClass = (member: Member): boolean =>
      member.kind === "class" || (member.kind === "shorthand" && "dDsSwW".includes(member.name));
    return this.hasAsciiClasses && members.some(isClass) ? " (ASCII class)" : "";
  }
}

function describeDot(mode: number): string {
  return mode & Mode.DotLine ? NOT_NEWLINE : "any character, even a newline";
}

/** Several groups can share a name. */
function groupsIn(groups: readonly number[]): string {
  return groups.length === 0 ? "a group that the pattern lacks" : `group ${listOf(groups.map(String))}`;
}

function describeOpening(opening: Opening, group: number | undefined, text: string): string {
  switch (opening.kind) {
    case "marked":
      return `start of group ${group}${opening.name === undefined ? "" : `, named ${quote(opening.name)}`}`;
    case "atomic":
      return "start of an atomic group, in which only the first match is tried";
    case "script-run":
      return `start of ${opening.isAtomic ? "an atomic" : "a"} script run, whose text must all be in one script`;
    case "branch-reset":
      return "start of a branch-reset group, whose alternatives number their groups alike";
    case "look": {
      const kind = (opening.isNonAtomic ? "non-atomic " : "") + nameOf(opening);
      return `start of a ${kind}: this must ${opening.negative ? "not " : ""}come ${opening.behind ? "just before" : "next"}`;
    }
    case "conditional":
      if (opening.isDefinition) return "start of a block of definitions, which match only when they are called";
      if (/^\(\?\(VERSION[=>]/.test(text)) {
        return `start of a conditional: if PCRE2 has that version, which ${opening.isInverted ? "holds" : "does not hold"} here`;
      }
      return `start of a conditional: if ${describeTest(opening.test)}`;
    default: {
      const modifiers = describeModifiers(text);
      return `start of a group that does not capture${modifiers && `, in which ${modifiers}`}`;
    }
  }
}

function describeTest(test: Test): string {
  if (test.asks === "look") return "the look-around that follows holds";
  if (test.asks === "matched") return `${groupsIn(test.groups)} has matched`;
  return `this is inside ${test.groups === undefined ? "a recursion or a call" : `a call of ${groupsIn(test.groups)}`}`;
}

/** For the text of `(?i-s)` or `(?i-s:`. */
function describeModifiers(text: string): string {
  const sides = text.split("-").map((letters): string[] => letters.match(/xx|[imsxnJU^]/g) ?? []);
  return sides.flatMap((letters, side) => letters.map((letter) => MODIFIERS[letter][side])).join("; ");
}

function describeVerb(text: string): string {
  const inside = text.slice(2, -1);
  const [word] = inside.split(":");
  const name = inside.slice(word.length + 1);
  if (word === "" || word === "MARK") return `a mark named ${quote(name)}, for (*SKIP) to go to`;
  if (word === "SKIP" && name !== "") return `${ON_BACKTRACKING} it starts again from the mark ${quote(name)}`;
  return VERBS[word] ?? "a setting for PCRE2's own engine";
}
