export const DASH = "–";

/** The geometric mean of those values that are numbers, or undefined if none is. */
export function geometricMean(values) {
  const known = values.filter(Number.isFinite);
  return known.length === 0
    ? undefined
    : Math.exp(known.reduce((sum, value) => sum + Math.log(value), 0) / known.length);
}

/** Three significant digits at most, with no exponent. */
export function figure(value) {
  if (!Number.isFinite(value)) return DASH;
  return value.toLocaleString("en-US", { maximumSignificantDigits: value < 1 ? 2 : 3 });
}

export function milliseconds(nanoseconds) {
  return figure(nanoseconds / 1e6);
}

/** How many times as fast one library is as another on a row; NaN if either has no time. */
export function speedUp(row, library, against) {
  return row.nanoseconds[against] / row.nanoseconds[library];
}

/** The fastest library on a row that is not ours. */
export function fastestPeer(row, libraries) {
  const peers = libraries.filter(({ id, ours }) => !ours && id in row.nanoseconds);
  return peers.sort((a, b) => row.nanoseconds[a.id] - row.nanoseconds[b.id])[0];
}
