import { ASCII_END, CharSet, MAX_CODE_POINT } from "../../../charset/char-set.js";
import { elementOf, textOf } from "../../../charset/collating-names.js";
import { type CaseGroup, Folding } from "../../../charset/folding.js";
import type { Element, Locale, Members } from "../../../charset/locale.js";
import { once, remember } from "../../../charset/once.js";
import { asciiWhere } from "../../../charset/unicode/table-set.js";
import type { regex_traits } from "./regex-traits.js";
import { standardLocale, stateOf } from "./state.js";

type Method = Exclude<keyof regex_traits, "imbue" | "getloc">;
type Answer<M extends Method> = (...args: Parameters<regex_traits[M]>) => ReturnType<regex_traits[M]>;

const RESULT_TYPES: Readonly<Partial<Record<Method, "number" | "string">>> = {
  translate: "number",
  translate_nocase: "number",
  transform: "string",
  transform_primary: "string",
  lookup_collatename: "string",
  value: "number",
  error_string: "string",
};

/** Calls a method of `traits` on behalf of an expression in `locale`, and checks the type of its answer. */
function asker<M extends Method>(traits: regex_traits, locale: Locale, method: M): Answer<M> {
  const state = stateOf(traits);
  const expected = RESULT_TYPES[method];
  return (...args) => {
    const outer = state.asking;
    state.asking = locale;
    try {
      const answer = (traits[method] as Answer<M>)(...args);
      if (expected === undefined || typeof answer === expected) return answer;
      throw new TypeError(`regex_traits.${method} must return a ${expected}, not ${typeof answer}`);
    } finally {
      state.asking = outer;
    }
  };
}

function setWhere(test: (c: number) => boolean): CharSet {
  return CharSet.lazy(asciiWhere(test), test);
}

/** A function cannot be run backwards, so every code point is put through it, once. */
function foldingBy(translate: (c: number) => number): Folding {
  const groups = once(() => {
    const byImage = new Map<number, number[]>();
    for (let c = 0; c <= MAX_CODE_POINT; c++) {
      const image = translate(c);
      if (image === c) continue;
      const isFixed = (): boolean => image >= 0 && image <= MAX_CODE_POINT && translate(image) === image;
      remember(byImage, image, () => (isFixed() ? [image] : [])).push(c);
    }
    return [...byImage.values()];
  });
  const reachesAscii = (group: CaseGroup): boolean => group.some((c) => c < ASCII_END);
  return new Folding(
    () => groups().filter(reachesAscii),
    () => groups().filter((group) => !reachesAscii(group)),
  );
}

/** The characters whose key lies between those of `first` and `last`, and those two. */
function between(keyOf: (text: string) => string, first: Element, last: Element): Members | undefined {
  const low = keyOf(textOf(first));
  const high = keyOf(textOf(last));
  if (low > high) return undefined;
  const set = setWhere((c) => {
    const key = keyOf(String.fromCodePoint(c));
    return low <= key && key <= high;
  });
  return { set, sequences: (first === last ? [first] : [first, last]).filter((end) => end.length > 1) };
}

/** Asks `traits` only what it has overridden, so that the rest keeps the speed of `standard`. */
function adapt(standard: Locale, traits: regex_traits): Locale {
  const inherited = stateOf(traits).inherited as regex_traits;
  const overrides = (method: Method): boolean => traits[method] !== inherited[method];
  const ask = <M extends Method>(method: M): Answer<M> => asker(traits, standard, method);
  const changes: { -readonly [K in keyof Locale]?: Locale[K] } = {};

  if (overrides("lookup_classname") || overrides("isctype")) {
    const [lookUp, isIn] = [ask("lookup_classname"), ask("isctype")];
    const classes = new Map<string, CharSet | undefined>();
    changes.namedClass = (name) =>
      remember(classes, name, () => {
        const mask = lookUp(name);
        return mask ? setWhere((c) => Boolean(isIn(c, mask))) : undefined;
      });
    changes.word = changes.namedClass("w") ?? CharSet.EMPTY;
  }
  if (overrides("lookup_collatename")) {
    changes.collatingElement = (name) => {
      const text = ask("lookup_collatename")(name);
      return text === "" ? undefined : elementOf(text);
    };
  }
  if (overrides("translate")) changes.translation = foldingBy(ask("translate"));
  if (overrides("translate_nocase")) {
    const folding = foldingBy(ask("translate_nocase"));
    changes.foldCase = folding.foldCase;
    changes.ignoreCase = folding.ignoreCase;
  }
  if (overrides("transform")) changes.range = (first, last) => between(ask("transform"), first, last);
  if (overrides("transform_primary")) {
    changes.equivalents = (element) => between(ask("transform_primary"), element, element) as Members;
  }
  if (overrides("value")) changes.digitValue = ask("value");
  if (overrides("error_string")) changes.errorMessage = ask("error_string");
  return Object.keys(changes).length === 0 ? standard : { ...standard, ...changes };
}

/** `base` with Boost's names, the message catalogue, and whatever `traits` overrides. */
export function localeWithTraits(base: Locale, traits?: regex_traits): Locale {
  if (traits === undefined) return standardLocale(base);
  const { catalogue, adapted } = stateOf(traits);
  const standard = standardLocale(base, catalogue);
  return remember(adapted, standard, () => adapt(standard, traits));
}

/** The locale given to `traits.imbue`, if any. */
export function imbuedLocale(traits: regex_traits): Locale | undefined {
  return stateOf(traits).imbued;
}
