// What `(*` can open: a backtracking control verb, or a group that has a name in place of a sign.

import type { Node } from "../ast.js";
import { construct, type Verb } from "./constructs.js";
import type { Cursor } from "./cursor.js";
import type { Opening } from "./openings.js";
import { badExtension } from "./references.js";

const VERBS: ReadonlyMap<string, Verb> = new Map([
  ["ACCEPT", "accept"],
  ["COMMIT", "commit"],
  ["F", "fail"],
  ["FAIL", "fail"],
  ["PRUNE", "prune"],
  ["SKIP", "skip"],
  ["THEN", "then"],
]);
const MAX_NAME = 255;

const NAMED_GROUPS: readonly (readonly [names: string, opening: Opening])[] = [
  ["pla positive_lookahead", { kind: "look", negative: false, behind: false }],
  ["nla negative_lookahead", { kind: "look", negative: true, behind: false }],
  ["plb positive_lookbehind", { kind: "look", negative: false, behind: true }],
  ["nlb negative_lookbehind", { kind: "look", negative: true, behind: true }],
  ["napla non_atomic_positive_lookahead", { kind: "look", negative: false, behind: false, isNonAtomic: true }],
  ["naplb non_atomic_positive_lookbehind", { kind: "look", negative: false, behind: true, isNonAtomic: true }],
  ["atomic", { kind: "atomic" }],
  ["sr script_run", { kind: "script-run", isAtomic: false }],
  ["asr atomic_script_run", { kind: "script-run", isAtomic: true }],
];

function readWord(cursor: Cursor): string {
  const { position } = cursor;
  cursor.skip(cursor.locale.word);
  return cursor.text.slice(position, cursor.position);
}

/** Reads `pla:` or the like after `(*`, if a small letter comes next. */
export function readNamedOpening(cursor: Cursor): Opening | undefined {
  if (cursor.dialect.copiesBoost || !/[a-z]/.test(cursor.peek())) return undefined;
  const word = readWord(cursor);
  const opening = NAMED_GROUPS.find(([names]) => names.split(" ").includes(word))?.[1];
  if (cursor.eat(":") && opening !== undefined) return opening;
  throw badExtension(cursor, `${cursor.construct} opens no known kind of group`);
}

/** Reads the rest of a verb after `(*`. */
export function readVerb(cursor: Cursor): Node {
  if (cursor.dialect.copiesBoost) return construct({ type: "verb", verb: readBoostVerb(cursor) });
  const word = readWord(cursor);
  const verb = word === "" || word === "MARK" ? "mark" : VERBS.get(word);
  if (verb === undefined) {
    throw badExtension(cursor, `${cursor.construct} is no verb, and a setting such as (*UTF) must start the pattern`);
  }
  const name = (cursor.eat(":") && cursor.until(")")) || undefined;
  if (!cursor.eat(")")) throw badExtension(cursor, `the verb ${cursor.construct} has no )`);
  if (verb === "mark" && name === undefined) throw badExtension(cursor, "(*MARK) needs a name, as in (*MARK:name)");
  if (name !== undefined && name.length > MAX_NAME)
    throw badExtension(cursor, `the verb's name is longer than ${MAX_NAME} characters`);
  // The other verbs' names are only for a caller to read, which `regexec` has no way to offer.
  return construct({ type: "verb", verb, name: verb === "mark" || verb === "skip" ? name : undefined });
}

function readBoostVerb(cursor: Cursor): Verb {
  for (const [word, verb] of VERBS) if (cursor.eat(`${word})`)) return verb;
  // Boost looks back for the parenthesis from where the name goes wrong.
  for (const letter of [...VERBS.keys()].findLast((word) => word[0] === cursor.peek()) ?? "") {
    if (cursor.eat(letter)) continue;
    cursor.position++;
    break;
  }
  throw badExtension(cursor, "(* starts no known verb");
}
