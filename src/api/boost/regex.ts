import { C_LOCALE, C_UTF8_LOCALE } from "../../charset/builtin.js";
import { copyOf as copyOfString } from "../../charset/copy-string.js";
import { UNICODE, type Units } from "../../charset/encoding.js";
import type { Locale } from "../../charset/locale.js";
import { ErrorCode } from "../../syntax/errors.js";
import { MAX_PATTERN_LENGTH } from "../../syntax/limits.js";
import { type Dialect, dialectOf, oldDialectOf } from "../../syntax/perl/dialect.js";
import { OldOption, Option } from "../../syntax/perl/options.js";
import { checkCount, typeName } from "../posix/arguments.js";
import { currentLocale, handleOf, type locale_t, localeFrom } from "../posix/current-locale.js";
import { type error_type, regbase, SYNTAX_OPTIONS, type syntax_option_type } from "./constants.js";
import { Expression, type Locales } from "./expression.js";
import { regex_error } from "./regex-error.js";
import { checkText, compareTexts, copyOf, decode } from "./texts.js";
import { imbuedLocale, localeWithTraits, regex_traits } from "./traits/index.js";
import { unicodeLocale } from "./unicode-locale.js";

/** Shared by the copies that `import` and `require` load. */
export const STATE: unique symbol = Symbol.for("regcomp.regex");

/** All that `assign` copies and `swap` exchanges. */
export interface State {
  readonly expression: Expression | undefined;
  readonly flags: syntax_option_type;
  readonly status: error_type;
  /** What `imbue` chose. */
  readonly locale: Locale | undefined;
  readonly traits: regex_traits | undefined;
}

export function isRegex(value: unknown): value is basic_regex {
  return (value as basic_regex | undefined)?.[STATE] !== undefined;
}

export function checkRegex(name: string, value: unknown): asserts value is basic_regex {
  if (!isRegex(value)) throw new TypeError(`${name} must be a regex, not ${typeName(value)}`);
}

/** A compiled expression. The syntax options are also its static members. */
export class basic_regex extends Object.assign(class {}, SYNTAX_OPTIONS) {
  /** Ours: the steps that a search, or a loop over all matches, may spend on backtracking. By default it grows with the text. */
  budget: number | undefined = undefined;
  /** @internal */
  declare [STATE]: State;

  /** Throws a `regex_error` for a bad expression, unless `flags` has `no_except`. */
  constructor(source?: Units | basic_regex, flags?: syntax_option_type, traits?: regex_traits) {
    super();
    this[STATE] = { expression: undefined, flags: 0, status: ErrorCode.Empty, locale: undefined, traits };
    if (source !== undefined) this.assign(source, flags);
  }

  /** A class whose expressions use `traits`, as `basic_regex<char, my_traits>` does. */
  static with_traits<Class extends typeof basic_regex>(this: Class, traits: regex_traits): Class {
    // biome-ignore lint/complexity/noThisInStatic: it extends whichever class it is called on.
    return class extends (this as typeof basic_regex) {
      constructor(source?: Units | basic_regex, flags?: syntax_option_type) {
        super(source, flags, traits);
      }
    } as Class;
  }

  /** Takes another expression. If that throws, this one stays as it was. */
  assign(source: Units | basic_regex, flags: syntax_option_type = this.defaultFlags()): this {
    if (isRegex(source)) {
      this[STATE] = source[STATE];
      this.budget = source.budget;
      return this;
    }
    checkText("the expression", source);
    checkCount("flags", flags);
    const state = this[STATE];
    try {
      if (flags & Option.Basic && flags & Option.Literal) throw new regex_error("The flags name two syntaxes");
      const kept = typeof source === "string" ? copyOfString(source) : copyOf(source, 0, source.length);
      const expression = new Expression(kept, this.dialectFor(flags), this.locales());
      this[STATE] = { ...state, expression, flags, status: ErrorCode.None };
    } catch (error) {
      if (!(error instanceof regex_error && flags & Option.NoExcept)) throw error;
      const failure = flags & OldOption.Any ? Option.Failbit : 0;
      this[STATE] = { ...state, expression: undefined, flags: flags | failure, status: error.code() };
    }
    return this;
  }

  /** Like `assign`, but gives an error code, or 0, in place of throwing. */
  set_expression(source: Units, flags: syntax_option_type = this.defaultFlags()): error_type {
    checkCount("flags", flags);
    return this.assign(source, flags & OldOption.UseExcept ? flags : flags | Option.NoExcept).status();
  }

  /** The expression as it was given. */
  str<T extends Units = string>(): T {
    const source = this[STATE].expression?.source ?? "";
    return copyOf(source, 0, source.length) as T;
  }

  expression<T extends Units = string>(): T {
    return this.str();
  }

  flags(): syntax_option_type {
    return this[STATE].flags;
  }

  getflags(): syntax_option_type {
    return this.flags();
  }

  /** The number of marked groups, without the whole match. */
  mark_count(): number {
    return this[STATE].expression?.parsed.pattern.groupCount ?? 0;
  }

  /** Whether it holds no valid expression. */
  empty(): boolean {
    return this[STATE].expression === undefined;
  }

  /** The length of the expression. */
  size(): number {
    return this[STATE].expression?.source.length ?? 0;
  }

  max_size(): number {
    return MAX_PATTERN_LENGTH;
  }

  /** 0, or the error that `no_except` kept from being thrown. */
  status(): error_type {
    return this[STATE].status;
  }

  error_code(): error_type {
    return this.status();
  }

  /** The offsets of the two parentheses of a group, counting groups from 0. It needs `save_subexpression_location`. */
  subexpression(index: number): { first: number; second: number } {
    const { expression, flags } = this[STATE];
    if (!(flags & Option.SaveLocations))
      throw new RangeError("subexpression needs the flag save_subexpression_location");
    const location = expression?.parsed.locations[index];
    if (location === undefined) throw new RangeError(`there is no subexpression ${index}: they count from 0`);
    return { first: location[0], second: location[1] };
  }

  /** Sets the locale for the expressions to come, drops the present one, and gives the locale there was. */
  imbue(locale: locale_t | string): locale_t {
    const previous = this.getloc();
    const { traits } = this[STATE];
    this[STATE] = { expression: undefined, flags: 0, status: ErrorCode.Empty, locale: localeFrom(locale), traits };
    return previous;
  }

  getloc(): locale_t {
    return handleOf(this.chosenLocale() ?? this[STATE].expression?.locales.base ?? currentLocale());
  }

  get_traits(): regex_traits {
    if (this[STATE].traits !== undefined) return this[STATE].traits;
    const traits = new regex_traits();
    traits.imbue(this.getloc());
    return traits;
  }

  /** Orders expressions by status, then flags, then text. 0 means that they are the same. */
  compare(that: basic_regex): number {
    checkRegex("the other expression", that);
    return (
      this.status() - that.status() || this.flags() - that.flags() || compareTexts(this.str(), that.str(), UNICODE)
    );
  }

  swap(that: basic_regex): void {
    checkRegex("the other expression", that);
    [this[STATE], that[STATE]] = [that[STATE], this[STATE]];
    [this.budget, that.budget] = [that.budget, this.budget];
  }

  override toString(): string {
    const { expression } = this[STATE];
    return expression ? decode(expression.source, 0, expression.source.length, expression.locales.bytes.encoding) : "";
  }

  protected defaultFlags(): syntax_option_type {
    return SYNTAX_OPTIONS.normal;
  }

  /** @internal */
  protected dialectFor(flags: syntax_option_type): Dialect {
    return flags & OldOption.Any ? oldDialectOf(flags) : dialectOf(flags);
  }

  /** Whether bytes are UTF-8 in every locale. */
  protected isUnicode(): boolean {
    return false;
  }

  private chosenLocale(): Locale | undefined {
    const { locale, traits } = this[STATE];
    return locale ?? (traits && imbuedLocale(traits));
  }

  private locales(): Locales {
    const chosen = this.chosenLocale();
    const base = chosen ?? currentLocale();
    const isUtf8 = base.encoding.byteChars === undefined;
    let text = base;
    if (this.isUnicode()) text = unicodeLocale(isUtf8 || (chosen && chosen !== C_LOCALE) ? base : C_UTF8_LOCALE);
    const bytes = isUtf8 && chosen === undefined && !this.isUnicode() ? C_LOCALE : text;
    const { traits } = this[STATE];
    return {
      base,
      isUnicode: this.isUnicode(),
      bytes: localeWithTraits(bytes, traits),
      text: localeWithTraits(text, traits),
    };
  }
}

/** An expression that reads bytes as UTF-8. */
export class u32regex extends basic_regex {
  protected override isUnicode(): boolean {
    return true;
  }
}

export function make_u32regex(source: Units, flags?: syntax_option_type): u32regex {
  return new u32regex(source, flags);
}

/** The class of 2001, which takes the flags of `regbase`. */
export const reg_expression = Object.assign(
  class reg_expression extends basic_regex {
    protected override defaultFlags(): syntax_option_type {
      return regbase.normal;
    }

    protected override dialectFor(flags: syntax_option_type): Dialect {
      return oldDialectOf(flags);
    }
  } as typeof basic_regex,
  regbase,
);
export type reg_expression = basic_regex;
