// Only a named locale can have a multi-byte codeset. So the search for such codesets comes with the code that finds
// those locales, and a bundle that names none leaves it out.
import { MultiByteSearch } from "./multi-byte.js";

export type { MultiByteSearch };

export const codesets: { MultiByteSearch?: typeof MultiByteSearch } = {};

export function enableMultiByteSearch(): void {
  codesets.MultiByteSearch = MultiByteSearch;
}
