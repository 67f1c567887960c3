// Rewrites what GNU grep reads and commander does not: `-2`, abbreviations, a bare `--color`, and `POSIXLY_CORRECT`.

import { ALIASES, type GrepOption, OPTION_GROUPS, OWN_OPTIONS } from "./options.js";

const BY_FLAG = new Map<string, GrepOption>();
for (const option of Object.values(OPTION_GROUPS).flat()) {
  for (const word of option[0].split(" ")) if (word[0] === "-") BY_FLAG.set(word.replace(",", ""), option);
}

export function optionNamed(flag: string): GrepOption | undefined {
  return BY_FLAG.get(flag);
}

export function needsValue(option: GrepOption | undefined): boolean {
  return option?.[0].endsWith(">") ?? false;
}

export function mayHaveValue(option: GrepOption | undefined): boolean {
  return option?.[0].endsWith("]") ?? false;
}

/** The same arguments with each option in a word of its own, and long ones spelled out. Throws if one is ambiguous. */
export function plainWords(args: readonly string[]): string[] {
  const operandEndsOptions = process.env.POSIXLY_CORRECT !== undefined;
  const plain: string[] = [];
  let i = 0;
  while (i < args.length && args[i] !== "--") {
    const isOption = args[i].length > 1 && args[i][0] === "-";
    if (!isOption && operandEndsOptions) return plain.concat("--", args.slice(i));
    const arg = args[i++];
    const words = arg.startsWith("--") ? [spelledOut(arg)] : isOption ? splitCluster(arg) : [arg];
    plain.push(...words);
    if (needsValue(optionNamed(words[words.length - 1])) && i < args.length) plain.push(args[i++]);
  }
  return plain.concat(args.slice(i));
}

function spelledOut(arg: string): string {
  const name = arg.split("=", 1)[0];
  const longs = [...BY_FLAG.keys()].filter((flag) => flag.startsWith("--"));
  const known = ["--version", ...longs, ...Object.keys(ALIASES), "--help"];
  const begun = known.includes(name) ? [name] : known.filter((long) => long.startsWith(name));
  const ofGnu = begun.filter((long) => !OWN_OPTIONS.includes(long));
  const fitting = ofGnu.length > 0 ? ofGnu : begun;
  const [long, ...others] = new Set(fitting.map((fit) => ALIASES[fit] ?? fit));
  if (long === undefined) return arg;
  if (others.length > 0) throw new Error(`option '${name}' is ambiguous; possibilities: '${fitting.join("' '")}'`);
  return long + (arg.slice(name.length) || (mayHaveValue(optionNamed(long)) ? "=auto" : ""));
}

function splitCluster(arg: string): string[] {
  const words: string[] = [];
  for (let rest = arg.slice(1); rest !== ""; ) {
    const digits = /^\d+/.exec(rest)?.[0];
    const takesRest = digits === undefined && needsValue(optionNamed(`-${rest[0]}`));
    const piece = digits ?? (takesRest ? rest : rest[0]);
    words.push(digits === undefined ? `-${piece}` : `-C${digits}`);
    rest = rest.slice(piece.length);
  }
  return words;
}
