import { withBoostNames } from "../../../charset/boost-names.js";
import type { Locale } from "../../../charset/locale.js";
import { type Catalogue, currentCatalogue } from "./catalogue.js";

export const STATE: unique symbol = Symbol.for("regcomp.traits");

/** What lies behind a `regex_traits`. */
export interface TraitsState {
  /** The methods that it has if it overrides none, in the copy of the library that made it. */
  readonly inherited: object;
  readonly catalogue: Catalogue | undefined;
  imbued: Locale | undefined;
  /** Set while an expression asks, since one object may serve expressions of several locales. */
  asking: Locale | undefined;
  readonly adapted: WeakMap<Locale, Locale>;
}

export function stateOf(traits: object): TraitsState {
  const state = (traits as { [STATE]?: TraitsState } | null)?.[STATE];
  if (state === undefined) throw new TypeError("traits must be an instance of regex_traits or of a subclass");
  return state;
}

/** `base` as Boost reads it when no method is overridden. */
export function standardLocale(base: Locale, catalogue: Catalogue | undefined = currentCatalogue()): Locale {
  const locale = withBoostNames(base);
  return catalogue === undefined ? locale : catalogue.apply(locale);
}
