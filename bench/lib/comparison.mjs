import { DASH, fastestPeer, figure, geometricMean, milliseconds, speedUp } from "./figures.mjs";

/** The tables for measured rows, each { name, kind, nanoseconds: by library id, dashes: reasons, note?, isCounted? }. */
export function comparisonTables({ title, libraries, baseline, targets = [], rows }) {
  const base = libraries.find(({ id }) => id === baseline) ?? libraries.at(-1);
  const others = libraries.filter((library) => library !== base);
  const subject = libraries.find(({ ours }) => ours);
  const rated = subject !== undefined && libraries.some(({ ours }) => !ours);

  const againstBest = (row) => speedUp(row, subject.id, fastestPeer(row, libraries)?.id);
  const verdict = (row) => {
    const ratio = againstBest(row);
    if (Number.isNaN(ratio)) return DASH;
    return `${ratio < 1 ? "loses" : "wins"}: ${figure(ratio)} × ${fastestPeer(row, libraries).title}`;
  };
  const workloadRow = (row) => [
    row.name,
    milliseconds(row.nanoseconds[base.id]),
    ...others.map(({ id }) => figure(speedUp(row, id, base.id))),
    ...(rated ? [verdict(row)] : []),
  ];
  const meanRow = (name, members) => [
    `mean: ${name}`,
    milliseconds(geometricMean(members.map((row) => row.nanoseconds[base.id]))),
    ...others.map(({ id }) => figure(geometricMean(members.map((row) => speedUp(row, id, base.id))))),
    ...(rated ? [figure(geometricMean(members.map(againstBest)))] : []),
  ];

  const counted = rows.filter(({ isCounted = true }) => isCounted);
  const kinds = [...new Set(counted.map(({ kind }) => kind))];
  const main = {
    title,
    note: `How many times as fast as ${base.title}. Means are geometric and leave out the dashes.`,
    header: [
      "Workload",
      `${base.title}, ms`,
      ...others.map((library) => library.title),
      ...(rated ? [`${subject.title} against the fastest peer`] : []),
    ],
    rows: rows.map(workloadRow),
    totals: [
      ...(kinds.length > 1
        ? kinds.map((kind) =>
            meanRow(
              kind,
              counted.filter((row) => row.kind === kind),
            ),
          )
        : []),
      meanRow("all", counted),
    ],
    remarks: [
      ...rows.flatMap(({ name, note }) => (note ? `${name} ${note}.` : [])),
      ...rows.flatMap(({ dashes }) => dashes ?? []),
    ],
    data: { libraries: libraries.map(({ id, title, ours = false }) => ({ id, title, ours })), baseline: base.id, rows },
  };
  const results = targets.map((target) => judge(target, counted)).filter(({ ratio }) => Number.isFinite(ratio));
  return results.length === 0 ? [main] : [main, targetTable(title, libraries, results)];
}

function judge({ only = () => true, ...target }, rows) {
  const ratios = rows
    .filter(only)
    .map((row) => ({ name: row.name, ratio: speedUp(row, target.library, target.against) }));
  const known = ratios.filter(({ ratio }) => Number.isFinite(ratio)).sort((a, b) => a.ratio - b.ratio);
  const ratio = target.each ? known[0]?.ratio : geometricMean(known.map((entry) => entry.ratio));
  return { ...target, ratio, worst: known[0]?.name, met: ratio >= target.atLeast };
}

function targetTable(title, libraries, results) {
  const titleOf = (id) => libraries.find((library) => library.id === id).title;
  return {
    title: `${title}: targets`,
    isTargets: true,
    header: ["Comparison", "Times as fast", "Target", "Met"],
    rows: results.map(({ library, against, label, each, worst, ratio, atLeast, met }) => [
      [`${titleOf(library)} against ${titleOf(against)}`, label, each && `at worst (${worst})`]
        .filter(Boolean)
        .join(", "),
      figure(ratio),
      figure(atLeast),
      met ? "yes" : "NO",
    ]),
    data: { targets: results },
  };
}
