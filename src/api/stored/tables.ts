import { CharSet } from "../../charset/char-set.js";
import type { Locale } from "../../charset/locale.js";
import { Build } from "../../compile/nfa-builder.js";
import { Matcher, needsBacktracker } from "../../meta/matcher.js";
import { forEachNode, Holds, type Node, type Pattern, type Rule } from "../../syntax/ast.js";
import { readAutomaton, writeAutomaton } from "./automaton.js";
import { damaged, Reader, Writer } from "./bytes.js";
import { LeafIndex, Leaves } from "./leaves.js";
import { TreeReader, writeTree } from "./trees.js";

/**
 * The layout of the tables, and what they mean to the engines. Raise it when either changes: patterns stored under
 * another version are then compiled from their source.
 */
export const FORMAT_VERSION = 1;

const RULES: readonly Rule[] = ["posix", "first"];
/** Listing a set that is only known by a test takes a million tests. */
const MAX_UNLISTED_SETS = 32;
export const NO_TABLES: Uint8Array = new Uint8Array(0);

/** Gives `NO_TABLES` for a pattern that cannot be stored in compiled form. */
export function writeTables({ pattern, program, backtracks }: Matcher, locale: Locale): Uint8Array {
  const usesLocale = pattern.encoding === locale.encoding && pattern.word === locale.word;
  if (!usesLocale || (backtracks && pattern.rule !== "posix") || hasExtension(pattern.root)) return NO_TABLES;
  const index = new LeafIndex();
  const body = new Writer();
  body.number(RULES.indexOf(pattern.rule));
  body.number(pattern.groupCount);
  body.number(index.ofSet(pattern.root.holds & Holds.Assertion ? pattern.separators : CharSet.EMPTY));
  writeTree(body, pattern.root, index);
  writeTree(body, program.tree, index);
  writeAutomaton(body, program.nfa(0), index);
  writeAutomaton(body, program.nfa(Build.Backward), index);
  if (index.unlistedCount > MAX_UNLISTED_SETS) return NO_TABLES;
  const writer = new Writer();
  index.write(writer);
  writer.append(body);
  return writer.finish();
}

/** `holds` does not tell of one inside `{0}`. */
function hasExtension(root: Node): boolean {
  let found = false;
  forEachNode(root, ({ kind }) => {
    found ||= kind === "extension";
  });
  return found;
}

/** Checks every number against what it refers to, so even tables forged along with their checksum cannot crash an engine. */
export function readTables(tables: Uint8Array, locale: Locale): Matcher {
  const reader = new Reader(tables);
  const leaves = new Leaves(reader);
  const rule = RULES[reader.below(RULES.length, "the rule")];
  const groupCount = reader.count("the groups");
  const separators = leaves.sets[reader.below(leaves.sets.length, "the set of separators")];
  const trees = new TreeReader(reader, leaves, locale);
  const root = trees.read(groupCount);
  // The alphabet is made from the pattern's own tree, and can only answer for the lazy sets that it has seen.
  if (trees.unusedSets().some((set) => set.ranges === undefined)) throw damaged("a set belongs to no node");
  const tree = trees.read(0);
  const nfas = [readAutomaton(reader, false, leaves), readAutomaton(reader, true, leaves)];
  if (reader.left > 0) throw damaged("something follows its tables");
  const pattern: Pattern = { root, groupCount, rule, encoding: locale.encoding, word: locale.word, separators };
  if (rule !== "posix" && needsBacktracker(pattern)) throw damaged("its rule does not suit its tree");
  return new Matcher(pattern, { prebuilt: { tree, nfas } });
}
