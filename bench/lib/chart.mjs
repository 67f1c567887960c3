import { fastestPeer, figure, speedUp } from "./figures.mjs";

const WIDTH = 860;
const LEFT = 180;
const RIGHT = 170;
const TOP = 76;
const ROW = 22;
const WIN = "#1a7f37";
const LOSS = "#cf222e";

const escapeXml = (text) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
const label = (x, y, anchor, text, more = "") =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}"${more}>${escapeXml(text)}</text>`;

/** An SVG of our speed against whichever peer is fastest on each workload: wins to the right, losses to the left. */
export function toChart({ libraries, rows }) {
  const [first, second] = libraries.filter(({ ours }) => ours);
  const bars = rows
    .map((row) => {
      const peer = fastestPeer(row, libraries);
      return {
        name: row.name,
        peer,
        ratio: speedUp(row, first?.id, peer?.id),
        dot: speedUp(row, second?.id, peer?.id),
      };
    })
    .filter(({ ratio }) => Number.isFinite(ratio));
  if (bars.length === 0) throw new Error("a chart needs regcomp and at least one peer");

  // Powers of two, as far to the left as to the right, so that a loss is drawn as large as a win.
  const exponents = bars.flatMap(({ ratio, dot }) =>
    [ratio, dot].filter(Number.isFinite).map((value) => Math.abs(Math.log2(value))),
  );
  const reach = Math.max(1, Math.ceil(Math.max(...exponents)));
  const x = (ratio) => Math.round(LEFT + ((Math.log2(ratio) + reach) / (2 * reach)) * (WIDTH - LEFT - RIGHT));
  const bottom = TOP + bars.length * ROW;
  const title = `${first.title} against the fastest other library on each workload`;
  const parts = [
    `<title>${escapeXml(title)}</title>`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    label(WIDTH / 2, 24, "middle", title, ` font-size="15" font-weight="bold"`),
    label(WIDTH / 2, 44, "middle", `Times as fast. Bars: ${first.title}.${second ? ` Dots: ${second.title}.` : ""}`),
    label(x(1) - 8, TOP - 10, "end", "← slower", ` fill="${LOSS}"`),
    label(x(1) + 8, TOP - 10, "start", "faster →", ` fill="${WIN}"`),
  ];
  for (let exponent = -reach; exponent <= reach; exponent++) {
    const at = x(2 ** exponent);
    parts.push(`<path d="M${at} ${TOP}V${bottom}" stroke="${exponent === 0 ? "#24292f" : "#d8dee4"}"/>`);
    parts.push(label(at, bottom + 16, "middle", exponent < 0 ? `1/${2 ** -exponent}` : `${2 ** exponent}`));
  }
  bars.forEach(({ name, peer, ratio, dot }, i) => {
    const y = TOP + i * ROW + ROW / 2;
    const fill = ` fill="${ratio < 1 ? LOSS : WIN}"`;
    parts.push(label(LEFT - 10, y + 4, "end", name));
    parts.push(
      `<rect x="${Math.min(x(1), x(ratio))}" y="${y - 7}" width="${Math.abs(x(ratio) - x(1))}" height="14"${fill}/>`,
    );
    if (Number.isFinite(dot)) parts.push(`<circle cx="${x(dot)}" cy="${y}" r="4" fill="#fff" stroke="#24292f"/>`);
    parts.push(label(WIDTH - RIGHT + 14, y + 4, "start", `${figure(ratio)} × ${peer.title}`, fill));
  });
  const size = `width="${WIDTH}" height="${bottom + 28}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12" fill="#24292f">\n${parts.join("\n")}\n</svg>\n`;
}
