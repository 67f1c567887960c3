import { MAX_CODE_POINT } from "../char-set.js";
import { unicodeProperty } from "../unicode/properties.js";

type Compare = (a: string, b: string) => number;

/** Two units that `<` puts in the order of `rank`, and after the NUL that ends a key's first level. */
function unitsOf(rank: number): string {
  return String.fromCharCode(1 + (rank >> 12), 1 + (rank & 0xfff));
}

/**
 * `Intl.Collator` has no sort keys, so they are made from each element's rank among all that are assigned.
 * That takes about a second, and only `regex_traits.transform` and `transform_primary` need it.
 */
export function makeSortKeys(
  contractions: ReadonlySet<string>,
  order: Compare,
  isSameLetter: (a: string, b: string) => boolean,
): (text: string, primary: boolean) => string {
  const unranked = ["Cn", "Co", "Cs"].map(unicodeProperty);
  const elements = [...contractions];
  for (let c = 0; c <= MAX_CODE_POINT; c++)
    if (!unranked.some((set) => set?.has(c))) elements.push(String.fromCodePoint(c));
  elements.sort(order);
  const ranks = new Map(elements.map((element, rank) => [element, rank]));
  const letters = new Int32Array(elements.length);
  for (let i = 1; i < elements.length; i++)
    letters[i] = isSameLetter(elements[i - 1], elements[i]) ? letters[i - 1] : i;
  const longestFirst = [...contractions].sort((a, b) => b.length - a.length);

  return (text, primary) => {
    let letterKey = "";
    let fullKey = "";
    for (let i = 0; i < text.length; ) {
      const c = text.codePointAt(i) as number;
      const element = longestFirst.find((contraction) => text.startsWith(contraction, i)) ?? String.fromCodePoint(c);
      const rank = ranks.get(element) ?? elements.length + c;
      letterKey += unitsOf(letters[rank] ?? rank);
      fullKey += unitsOf(rank);
      i += element.length;
    }
    return primary ? letterKey : `${letterKey}\0${fullKey}`;
  };
}
