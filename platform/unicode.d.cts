/** The files in platform/unicode/, whose formats scripts/generate-unicode.mjs describes. */
export interface Tables {
  classes: { runs: string };
  cases: { upper: string; lower: string };
  categories: { runs: string };
  scripts: { runs: string; extensions: Record<number, string | undefined> };
  /** Missing from a bundle that has not imported "regcomp/unicode-names". */
  names: { words: string; entries: string; numbered: string } | undefined;
  /** Missing likewise. */
  properties: { binary: Record<string, string>; bidi: Record<string, string> } | undefined;
}

export function loadTable<Name extends keyof Tables>(name: Name): Tables[Name];
