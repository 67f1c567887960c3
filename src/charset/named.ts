import { C_TYPES, type CharacterTypes, UNICODE_TYPES } from "./builtin.js";
import { CODE_POINT_ORDER, type Collation } from "./collation.js";

/** What a locale's name stands for. */
export interface Definition {
  readonly types: CharacterTypes;
  readonly collation: Collation;
}

export function definitionOf(name: string): Definition | undefined {
  if (name === "C") return { types: C_TYPES, collation: CODE_POINT_ORDER };
  return /^C\.utf-?8$/i.test(name) ? { types: UNICODE_TYPES, collation: CODE_POINT_ORDER } : undefined;
}
