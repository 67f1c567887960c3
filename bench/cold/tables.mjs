import { DASH, figure, geometricMean, milliseconds } from "../lib/figures.mjs";

/** A program that takes glibc less is over before anyone could notice. */
const NOTICEABLE_NS = 30e6;

export const withLoad = ({ times }, id) => times.glibc?.total / times[id]?.total;
export const withoutLoad = ({ times }, id) => times.glibc?.total / (times[id]?.total - times[id]?.load);

export function meanAt(rows, lineCount, ratio, id) {
  return geometricMean(rows.filter(({ lines }) => lines === lineCount).map((row) => ratio(row, id)));
}

function worstOf(rows, { id, title }) {
  const noticeable = rows.filter((row) => row.times.glibc?.total >= NOTICEABLE_NS && id in row.times);
  const [worst] = noticeable.sort((a, b) => withLoad(a, id) - withLoad(b, id));
  if (worst === undefined) return [];
  return `Of the programs that take glibc 30 ms or more, ${title}'s worst is ${worst.name}: ${figure(withLoad(worst, id))}.`;
}

/** `rows` are { name, lines, times: by library id }. */
export function meansTable(rows, ours, origins) {
  const lineCounts = [...new Set(rows.map(({ lines }) => lines))];
  const means = (title, ratio, id) => [title, ...lineCounts.map((lines) => figure(meanAt(rows, lines, ratio, id)))];
  return {
    title: "Whole programs in a new process",
    note: "How many times as fast as the same program in C on glibc, as geometric means. Node's own start is left out.",
    header: ["Lines", ...lineCounts.map((lines) => lines.toLocaleString("en-US"))],
    rows: ours.flatMap(({ id, title }) => [
      means(`${title}, with require`, withLoad, id),
      means(`${title}, without it`, withoutLoad, id),
    ]),
    remarks: [...ours.flatMap((library) => worstOf(rows, library)), ...origins],
    data: { rows },
  };
}

export function programsTable(rows, ours) {
  const time = (times) => (times === undefined ? DASH : `${times.isEstimated ? "~" : ""}${milliseconds(times.total)}`);
  return {
    title: "Each program",
    note: "A name is the program, its patterns and its lines. A time with ~ is estimated from the first part of the run.",
    header: [
      "Program",
      "glibc, ms",
      ...ours.flatMap(({ title }) => [`${title}, ms`, "Times as fast", "Without require"]),
    ],
    rows: rows.map((row) => [
      row.name,
      time(row.times.glibc),
      ...ours.flatMap(({ id }) => [time(row.times[id]), figure(withLoad(row, id)), figure(withoutLoad(row, id))]),
    ]),
  };
}

/** `rows` are { title, nanoseconds: by library id, unit: in nanoseconds }. */
export function cliffsTable(rows, libraries) {
  return {
    title: "Many patterns at once",
    note: "The patterns take turns until each has had 200 calls, and a call's cost is that of the second half.",
    header: ["Measure", ...libraries.map(({ title }) => title)],
    rows: rows.map(({ title, nanoseconds, unit }) => [
      title,
      ...libraries.map(({ id }) => figure(nanoseconds[id] / unit)),
    ]),
    data: { rows },
  };
}
