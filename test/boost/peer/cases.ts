import { regex_constants as rc } from "../../../src/api/boost/index.js";

export interface Case {
  call: "search" | "match" | "finds" | "fits" | "grep" | "iterate" | "tokens" | "replace" | "split";
  /** Whether it is a `u32regex` over UTF-8. Otherwise each character of the three texts stands for a byte. */
  unicode: boolean;
  syntax: number;
  flags: number;
  /** Where the range starts. */
  first: number;
  pattern: string;
  subject: string;
  format: string;
}

const words = (list: string) => list.split(" ");
const raw = (list: TemplateStringsArray) => words(list.raw[0]);

const SYNTAXES = words("perl perl perl perl perl perl extended extended awk egrep basic basic grep sed emacs literal");
const OPTIONS = words("icase icase nosubs collate newline_alt no_escape_in_lists no_empty_expressions optimize");
const PERL_OPTIONS = words("no_mod_m mod_s no_mod_s mod_x no_bk_refs");
const BASIC_OPTIONS = words("no_char_classes no_intervals bk_plus_qm bk_plus_qm bk_vbar bk_vbar");
const MATCH_FLAGS = words(
  "not_bob not_eob not_bol not_eol not_bow not_eow any not_null not_initial_null continuous partial partial extra " +
    "single_line prev_avail not_dot_newline not_dot_null posix perl nosubs all",
).map((name) => `match_${name}`);
const FORMAT_FLAGS = words("sed all all all literal no_copy first_only").map((name) => `format_${name}`);
const CALLS = words("search search search match match finds fits grep iterate iterate tokens replace replace split");

const LETTERS = [..."aaaabbbcAB1 _-\n\n\r\f\0"];
const WIDE_LETTERS = [..."aabéÉжЖ😀 1\n\u2028\u0301"];
const PLAIN_ATOMS = raw`a a a a b b b c A . . [ab] [^a] [a-c]`;
const CLASS_ATOMS = raw`\w \W \s \S \d \D \l \u \U \h \H \v \V \C \X \R \n \r \x61 \x{62} \0141 \cJ \Qa.\E \pl \p{alpha} \P{upper} \N{space} \- \y`;
const WIDE_ATOMS = raw`é ж Ж 😀 [é-ж] [^ж] \x{1F600} \p{Lu} \p{L*} \P{Ll} [[:unicode:]] \X \R \s \d`;
const SET_MEMBERS = raw`a b A c - ] ^ a-c A-Z 0-a B-b _ \w \W \d \S \n \b \ [:alpha:] [:upper:] [:^lower:] [:word:] [:blank:] [:S:] [.a.] [.space.] [.ae.] [=a=] [`;
const ANCHORS = raw`^ ^ $ $ \b \b \B \< \> \A \z \Z \G \' [[:<:]] [[:>:]]`;
const COUNTS = raw`* * * + + + ? ? ? {2} {0,2} {1,2} {2,} {2,3} {0} {1}`;
const MODIFIERS = words("i -i s -s m -m x i-s");
const VERBS = words("FAIL F ACCEPT COMMIT PRUNE SKIP THEN");
const NOISE = [
  ..."()()[]{}|*+?\\\\^$.-,:=!<>'#&012abgkxcNPQERs \n",
  ...raw`(? (?( (?< (* \( \) \{ \} \| [: :] [. .] \g{ \x{ \s`,
];
const FORMAT_PARTS = [
  ..."xY-&()?:\\{}$",
  ...words("& ` ' $ 0 1 2 12 {1} {2 + +{n} +{z} MATCH {^PREMATCH} POSTMATCH LAST_PAREN_MATCH").map(
    (name) => `$${name}`,
  ),
  ...raw`\0 \1 \2 \n \t \e \x41 \x{42} \x{ \cA \0101 \l \u \L \U \E \$ ?1 ?2 (?1x:y) (?{2}$2:\U$&) ?{n} ?{z} :`,
];

/** The same cases for the same seed. */
export function generateCases(seed: number, count: number): Case[] {
  const generator = new Generator(seed);
  return Array.from({ length: count }, () => generator.next());
}

class Generator {
  private name = "perl";
  private unicode = false;
  private opened = 0;
  private closed: number[] = [];

  constructor(private state: number) {}

  next(): Case {
    this.name = this.pick(SYNTAXES);
    this.unicode = this.chance(0.06);
    this.opened = 0;
    this.closed = [];
    const call = this.pick(this.unicode ? words("search match iterate replace") : CALLS) as Case["call"];
    const syntax =
      rc[this.name] | this.bits(OPTIONS, 0.25) | this.bits(this.isBasic ? BASIC_OPTIONS : PERL_OPTIONS, 0.3);
    const flags = this.bits(MATCH_FLAGS, 0.45) | (call === "replace" ? this.bits(FORMAT_FLAGS, 0.55) : 0);
    const letters = this.unicode
      ? WIDE_LETTERS
      : this.chance(0.5)
        ? [..."aab"]
        : [...LETTERS, ...(this.chance(0.1) ? "\x85\xe9" : "")];
    const before = this.unicode || call === "split" ? "" : this.some(letters, flags & rc.match_prev_avail ? 1 : 0, 1);
    return {
      call,
      unicode: this.unicode,
      syntax,
      flags: before === "" ? flags & ~rc.match_prev_avail : flags,
      first: before.length,
      pattern: this.pattern(),
      subject: before + this.some(letters, 0, 8),
      format: call === "replace" ? this.some(FORMAT_PARTS, 0, 5) : "",
    };
  }

  private get isBasic() {
    return (rc[this.name] & 1) !== 0;
  }

  private random() {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  }

  private chance(probability: number) {
    return this.random() < probability;
  }

  private between(low: number, high: number) {
    return low + Math.floor(this.random() * (high - low + 1));
  }

  private pick<T>(choices: readonly T[]): T {
    return choices[this.between(0, choices.length - 1)];
  }

  private some(choices: readonly string[], least: number, most: number) {
    return Array.from({ length: this.between(least, most) }, () => this.pick(choices)).join("");
  }

  private bits(names: readonly string[], probability: number) {
    let bits = 0;
    while (this.chance(probability)) bits |= rc[this.pick(names)];
    return bits;
  }

  /** Mostly well formed, sometimes damaged, and sometimes noise. */
  private pattern() {
    if (!this.unicode && this.chance(0.08)) return this.some(NOISE, 0, 6);
    const pattern = this.branches(3);
    if (this.unicode || !this.chance(0.1)) return pattern;
    const at = this.between(0, pattern.length);
    return (
      pattern.slice(0, at) + this.some(NOISE, 0, 1) + (this.chance(0.2) ? "" : pattern.slice(at + this.between(0, 1)))
    );
  }

  private escaped(operator: string) {
    return this.isBasic ? operator.replace(/[(){}|]/g, "\\$&") : operator;
  }

  private branches(depth: number) {
    let pattern = this.sequence(depth);
    while (this.chance(0.25))
      pattern += (this.name.endsWith("grep") && this.chance(0.5) ? "\n" : this.escaped("|")) + this.sequence(depth);
    return pattern;
  }

  private sequence(depth: number) {
    return Array.from({ length: this.chance(0.05) ? 0 : this.between(1, 3) }, () => this.item(depth)).join("");
  }

  private item(depth: number) {
    if (this.chance(0.1)) return this.pick(ANCHORS);
    if (this.name === "perl" && this.chance(0.04))
      return this.pick([`(*${this.pick(VERBS)})`, `(?${this.pick(MODIFIERS)})`, "\\K", "(?#c)", " "]);
    const atom = this.atom(depth);
    if (!this.chance(0.4)) return atom;
    let count = this.escaped(this.pick(COUNTS));
    if (this.isBasic && count.length === 1 && count !== "*" && this.chance(0.5)) count = `\\${count}`;
    return atom + count + (this.name === "perl" || this.name === "emacs" ? this.pick(["", "", "", "?", "+"]) : "");
  }

  private atom(depth: number) {
    if (depth > 0 && this.chance(0.3)) {
      if (this.name === "perl" && this.chance(0.55)) return this.extension(depth - 1);
      if (this.name === "emacs" && this.chance(0.3)) return `\\(?:${this.branches(depth - 1)}\\)`;
      return this.marked(this.escaped("("), depth - 1);
    }
    if (this.closed.length > 0 && (this.name === "perl" || this.isBasic) && this.chance(0.2)) {
      const group = this.pick(this.closed);
      return this.name === "perl" && this.chance(0.3) ? this.pick([`\\g${group}`, "\\g{-1}", "\\k<n>"]) : `\\${group}`;
    }
    if (this.unicode) return this.pick(this.chance(0.5) && !this.isBasic ? WIDE_ATOMS : PLAIN_ATOMS);
    if (this.chance(0.07)) return `[${this.chance(0.3) ? "^" : ""}${this.some(SET_MEMBERS, 1, 3)}]`;
    if (this.name === "emacs" && this.chance(0.1)) return this.pick(raw`\sw \Sw \s_ \s. \S> \ss`);
    return this.pick(this.chance(0.15) ? CLASS_ATOMS : PLAIN_ATOMS);
  }

  private marked(opening: string, depth: number) {
    const group = ++this.opened;
    const pattern = opening + this.branches(depth) + this.escaped(")");
    this.closed.push(group);
    return pattern;
  }

  private extension(depth: number) {
    const kind = this.pick(words(": : : = ! > | behind behind named named call condition modifiers"));
    const behind = () =>
      `(?<${this.pick([..."=!"])}${this.chance(0.8) ? this.some(PLAIN_ATOMS, 1, 2) : this.branches(depth)})`;
    const group = () => this.between(1, Math.max(this.opened, 1));
    if (kind === "behind") return behind();
    if (kind === "named") return this.marked(this.pick(["(?<n>", "(?'n'", "(?<m>"]), depth);
    if (kind === "modifiers") return `(?${this.pick(MODIFIERS)}:${this.branches(depth)})`;
    if (kind === "call")
      return `${this.pick(PLAIN_ATOMS)}(?${this.pick(["R", group(), group(), "-1", "+1", "&n", "P>n"])})`;
    if (kind !== "condition") return `(?${kind}${this.branches(depth)})`;
    const test = this.pick([
      `(${group()})`,
      `(${group()})`,
      "(<n>)",
      "(R)",
      "(R1)",
      "(DEFINE)",
      "(?=a)",
      "(?!b)",
      "(?<=a)",
    ]);
    return `(?${test}${this.sequence(depth)}${this.chance(0.6) ? `|${this.sequence(depth)}` : ""})`;
  }
}
