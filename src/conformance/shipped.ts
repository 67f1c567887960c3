// The data under the package's conformance/ folder.

import { readFileSync } from "node:fs";
import { type Difference, readDifferences } from "./case-list.js";
import { packageFile } from "./package-files.js";
import { isBlankOrComment } from "./readers/reader.js";

function shippedList(name: string): Difference[] {
  return readDifferences(readFileSync(packageFile("conformance", name)), `conformance/${name}`);
}

/** Where the classic tables want an answer that this library does not give, on purpose. */
export function ourDifferences(): Difference[] {
  return shippedList("expected-differences.txt");
}

/** Lines that the owner of a copy changed, without marking them, to suit an engine that is not POSIX's. */
export function editedCopies(): Difference[] {
  return shippedList("edited-copies.txt");
}

/** The rules that our own table tests, each with the sentence that states it. */
export function ourRules(): Map<string, string> {
  const lines = readFileSync(packageFile("conformance", "table", "rules.txt"), "utf8").split(/\r?\n/);
  const entries = lines.filter((line) => !isBlankOrComment(line)).map((line) => line.split(/\s+(.*)/s));
  return new Map(entries.map(([rule, sentence]) => [rule, sentence]));
}
