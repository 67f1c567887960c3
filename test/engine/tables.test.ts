import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { readTable } from "../../src/conformance/index.js";
import { PatternError } from "../../src/syntax/errors.js";
import { flagsOf, parse, searchOf } from "../oracle/posix.js";
import { THOROUGH } from "../thorough.js";
import { matcherFor, PLAIN, run, VARIANTS } from "./variants.js";

// The conformance suite compiles a pattern for each case, and a new pattern does without tables where it can.
const own = fileURLToPath(new URL("../../conformance/table", import.meta.url));
const classic = process.env.REGCOMP_TABLES
  ? ["att", "kuklewicz", "spencer"].map((name) => join(process.env.REGCOMP_TABLES, name))
  : [];
const files = [own, ...classic].flatMap((folder) =>
  readdirSync(folder).flatMap((name) => (/LICENSE|COPYRIGHT|rules\.txt/.test(name) ? [] : [join(folder, name)])),
);

test.each(files)("every engine gives the same answers on %s", (file) => {
  const rows = readTable(readFileSync(file), file).cases.filter(
    (row, index) => (THOROUGH || index % 8 === 0) && !row.skip && ["C", "C.UTF-8", undefined].includes(row.locale),
  );
  const differences = rows.flatMap((row) => {
    const units = (text) => (row.bytes ? Buffer.from(text, "latin1") : text);
    let pattern: ReturnType<typeof parse>;
    try {
      pattern = parse(units(row.pattern), flagsOf(row.cflags), row.locale);
    } catch (error) {
      if (error instanceof PatternError) return [];
      throw error;
    }
    const search = searchOf(flagsOf(row.eflags), row.range);
    const answers = [PLAIN, ...Object.values(VARIANTS)].flatMap((variant) => {
      const matcher = matcherFor(pattern, variant);
      // The later rounds find the tables filled.
      return [1, 2, 3].map(() => String(run(matcher, units(row.subject), pattern.groupCount + 1, search)));
    });
    return new Set(answers).size > 1 ? [`line ${row.line}: ${answers.join(" ")}`] : [];
  });
  expect(differences).toEqual([]);
});
