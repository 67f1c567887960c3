import {
  REG_BASIC,
  REG_DOTALL,
  REG_EXTENDED,
  REG_GLIBC,
  REG_ICASE,
  REG_MINIMAL,
  REG_NEWLINE,
  REG_NOSPEC,
  REG_PCRE,
  REG_PERL,
  REG_POSIX,
  REG_UCP,
} from "../../src/api/posix/constants.js";
import type { State } from "./state.js";

export interface Syntax {
  /** Its name in the address. */
  readonly key: string;
  readonly label: string;
  readonly bits: number;
}

export interface Flag {
  /** Its name in the address. */
  readonly key: string;
  readonly name: string;
  readonly bits: number;
  readonly meaning: string;
  /** The keys of the syntaxes in which it has an effect. */
  readonly syntaxes: readonly string[];
}

export const SYNTAXES: readonly Syntax[] = [
  { key: "ere", label: "Extended (ERE)", bits: REG_EXTENDED },
  { key: "bre", label: "Basic (BRE)", bits: REG_BASIC },
  { key: "literal", label: "Plain text", bits: REG_NOSPEC },
  { key: "perl", label: "Perl, as in Boost (REG_PERL)", bits: REG_PERL },
  { key: "pcre", label: "Perl, as in PCRE2 (REG_PCRE)", bits: REG_PCRE },
];

const POSIX = ["ere", "bre"];
const PERL = ["perl", "pcre"];

function flag(key: string, bits: number, meaning: string, syntaxes: readonly string[]): Flag {
  return { key, name: `REG_${key.toUpperCase()}`, bits, meaning, syntaxes };
}

export const FLAGS: readonly Flag[] = [
  flag("icase", REG_ICASE, "ignore case", [...POSIX, ...PERL, "literal"]),
  flag("newline", REG_NEWLINE, "the text is made of lines", [...POSIX, ...PERL]),
  flag("minimal", REG_MINIMAL, "repeat as little as possible", ["ere", "pcre"]),
  flag("posix", REG_POSIX, "refuse what is not portable", POSIX),
  flag("glibc", REG_GLIBC, "read the syntax as glibc does", POSIX),
  flag("dotall", REG_DOTALL, "a dot matches a newline", [...POSIX, ...PERL]),
  flag("ucp", REG_UCP, "classes go by Unicode's properties", PERL),
];

type Choices = Pick<State, "syntax" | "flags">;

/** Why a flag would do nothing beside the other choices, or `undefined` if it has an effect. */
export function whyIdle({ key, syntaxes }: Flag, { syntax, flags }: Choices): string | undefined {
  if (!syntaxes.includes(syntax)) return "no effect in this syntax";
  if (key === "minimal" && syntax === "ere" && flags.includes("glibc")) return "no effect with REG_GLIBC";
  return key === "dotall" && syntax !== "pcre" && !flags.includes("newline")
    ? "always so without REG_NEWLINE"
    : undefined;
}

export function isInForce(flag: Flag, choices: Choices): boolean {
  return choices.flags.includes(flag.key) && whyIdle(flag, choices) === undefined;
}

export function cflagsOf(choices: Choices): number {
  const syntax = SYNTAXES.find(({ key }) => key === choices.syntax) ?? SYNTAXES[0];
  return FLAGS.reduce((sum, flag) => (isInForce(flag, choices) ? sum | flag.bits : sum), syntax.bits);
}
