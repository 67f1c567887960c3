/** The kinds of pattern and subject on which both engines are compared with the reference matcher. */
import fc from "fast-check";
import * as generate from "./generators.js";

export const text = { atoms: generate.TEXT_ATOMS, assertions: generate.ASSERTIONS };
export const unicode = { atoms: generate.UNICODE_ATOMS, assertions: generate.ASSERTIONS };
export const plainSubjects = generate.subjects();
export const textSubjects = generate.subjects(generate.TEXT_LETTERS);
export const unicodeSubjects = fc.oneof(generate.subjects(generate.UNICODE_LETTERS), generate.damagedSubjects());
