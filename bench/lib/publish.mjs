import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { toChart } from "./chart.mjs";
import { fillSections, toMarkdown } from "./render.mjs";
import { headline, summaryRows, summaryTable } from "./summary.mjs";

/** The text for each mark. `results` has each suite's tables. Targets are for us, and stay on the terminal. */
function sectionsOf(results, machine) {
  const titled = (table) => `### ${table.title}\n\n${toMarkdown(table)}`;
  const suites = [...results].map(([name, tables]) => {
    const shown = tables.filter(({ isTargets }) => !isTargets);
    return [name, shown.map(titled).join("\n\n")];
  });
  return new Map([["machine", machine], ...suites]);
}

const markFor = (name) => `<!-- bench:${name} -->`;

function refill(file, sections, page = readFileSync(file, "utf8")) {
  writeFileSync(file, fillSections(page, sections));
}

/** Refills the marks in `file`, and adds a section at its end for each suite that has none. */
export function writeTables(file, results, machine) {
  const page = existsSync(file) ? readFileSync(file, "utf8") : `${markFor("machine")}\n<!-- /bench -->\n`;
  const missing = [...results.keys()].filter((name) => !page.includes(markFor(name)));
  const added = missing.map((name) => `\n## ${name}\n\n${markFor(name)}\n<!-- /bench -->\n`);
  refill(file, sectionsOf(results, machine), page + added.join(""));
}

/** Puts the figures wherever the project prints them. The summaries need both the cold and the main suite. */
export function publish(root, results, machine) {
  writeTables(join(root, "bench/results.md"), results, machine);
  const sections = sectionsOf(results, machine);
  if (results.has("cold") && results.has("main")) {
    const [cold, main] = ["cold", "main"].map((name) => results.get(name)[0].data);
    sections.set("summary", toMarkdown(summaryTable(cold, main)));
    sections.set("headline", headline(cold, main));
    const { required, imported } = results.get("cold").at(-1).data.rows[0];
    const [a, b] = [required, imported].map((nanoseconds) => (nanoseconds / 1e6).toFixed(1));
    sections.set("load", `Loading the package takes ${a} ms with \`require\` and ${b} ms with \`import\`.`);
    writeFileSync(join(root, "docs/performance.svg"), toChart(summaryRows(cold, main)));
  }
  const manual = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
  for (const page of ["README.md", ...manual.map((name) => `docs/${name}`)]) refill(join(root, page), sections);
}
