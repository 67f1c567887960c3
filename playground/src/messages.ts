import type { Answer } from "../../src/api/explain/answer.js";
import type { Section } from "../../src/api/explain/report.js";

/** One engine's matches: the first few hundred, and how many there are. Or why it has none to give. */
export type Matches = { readonly shown: readonly Answer[]; readonly count: number } | { readonly problem: string };

/** What the worker sends for one `State`, in this order. Ours come first, since `RegExp` may never finish. */
export type Update =
  | { readonly kind: "refused"; readonly message: string; readonly offset: number }
  | { readonly kind: "ours"; readonly matches: Matches; readonly sections: readonly Section[] }
  | { readonly kind: "regexp"; readonly matches: Matches }
  | { readonly kind: "done"; readonly sections: readonly Section[] };
