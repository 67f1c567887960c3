// The few figures that the manual leads with, from the tables of the cold and the main suite.
import { meanAt, withLoad } from "../cold/tables.mjs";
import { figure, geometricMean, speedUp } from "./figures.mjs";

const HOT_KINDS = {
  count: "all matches in a long text",
  grep: "which lines match",
  validate: "whether a short value is valid",
  submatch: "the groups of a line",
  compile: "compiling, and one search",
};
const COLUMNS = ["native", "js", "v8", "re2", "pcre2"];

const ratiosBy = (ratio) => Object.fromEntries(COLUMNS.map((id) => [id, ratio(id)]));

function hotMean(rows, id, against = "glibc") {
  return geometricMean(rows.filter(({ isCounted = true }) => isCounted).map((row) => speedUp(row, id, against)));
}

/** Rows of { name, ratios: to glibc, by library id }. */
export function summaryRows(cold, main) {
  return [
    ...[...new Set(cold.rows.map(({ lines }) => lines))].map((lines) => ({
      name: `Cold: ${lines.toLocaleString("en-US")} line${lines === 1 ? "" : "s"}`,
      ratios: ratiosBy((id) => meanAt(cold.rows, lines, withLoad, id)),
    })),
    ...Object.entries(HOT_KINDS).map(([wanted, name]) => {
      const rows = main.rows.filter(({ kind }) => kind === wanted);
      return { name: `Hot: ${name}`, ratios: ratiosBy((id) => hotMean(rows, id)) };
    }),
  ];
}

export function summaryTable(cold, main) {
  const columns = COLUMNS.flatMap((wanted) => main.libraries.filter(({ id }) => id === wanted));
  const cells = (ratios) => columns.map(({ id }) => figure(ratios[id]));
  return {
    header: ["Times as fast as glibc", ...columns.map(({ title }) => title)],
    rows: summaryRows(cold, main).map(({ name, ratios }) => [name, ...cells(ratios)]),
    totals: [["Hot: all workloads", ...cells(ratiosBy((id) => hotMean(main.rows, id)))]],
  };
}

/** Two sentences, for the README. */
export function headline(cold, main) {
  const at = (lines) => figure(meanAt(cold.rows, lines, withLoad, "native"));
  const hot = (id, against) => figure(hotMean(main.rows, id, against));
  return (
    `From a cold start, with \`require\` and compiling included, a ported program is ${at(1e4)} times as fast as the ` +
    `C on glibc over 10,000 lines and ${at(1e6)} times over a million; on a single line it is ${at(1)} times. ` +
    `Once hot, regcomp is ${hot("native")} times as fast as glibc, ${hot("native", "re2")} times RE2, ` +
    `${hot("native", "v8")} times V8's \`RegExp\` and ${hot("native", "pcre2")} times PCRE2 with JIT, and the ` +
    `JavaScript back end ${hot("js")} times glibc.`
  );
}
