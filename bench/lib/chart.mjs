import { figure } from "./figures.mjs";

const WIDTH = 860;
const LEFT = 250;
const RIGHT = 70;
const TOP = 76;
const ROW = 26;
const WIN = "#1a7f37";
const LOSS = "#cf222e";
const TITLE = "How many times as fast as glibc";

const escapeXml = (text) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
const label = (x, y, anchor, text, more = "") =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}"${more}>${escapeXml(text)}</text>`;

/** An SVG of rows { name, ratios: { native, js } }. The scale is logarithmic, so a loss is drawn as large as a win. */
export function toChart(rows) {
  const bars = rows.filter(({ ratios }) => Number.isFinite(ratios.native));
  if (bars.length === 0) throw new Error("a chart needs the native back end and glibc");
  const exponents = bars.flatMap(({ ratios }) => [ratios.native, ratios.js].filter(Number.isFinite).map(Math.log2));
  const [low, high] = [Math.floor(Math.min(-1, ...exponents)), Math.ceil(Math.max(1, ...exponents))];
  const x = (ratio) => Math.round(LEFT + ((Math.log2(ratio) - low) / (high - low)) * (WIDTH - LEFT - RIGHT));
  const bottom = TOP + bars.length * ROW;
  const parts = [
    `<title>${TITLE}</title>`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    label(WIDTH / 2, 24, "middle", TITLE, ` font-size="15" font-weight="bold"`),
    label(WIDTH / 2, 44, "middle", "Bars: with the addon. Dots: the JavaScript back end."),
    label(x(1) - 8, TOP - 10, "end", "← slower", ` fill="${LOSS}"`),
    label(x(1) + 8, TOP - 10, "start", "faster →", ` fill="${WIN}"`),
  ];
  for (let exponent = low; exponent <= high; exponent++) {
    const at = x(2 ** exponent);
    parts.push(`<path d="M${at} ${TOP}V${bottom}" stroke="${exponent === 0 ? "#24292f" : "#d8dee4"}"/>`);
    parts.push(label(at, bottom + 16, "middle", exponent < 0 ? `1/${2 ** -exponent}` : `${2 ** exponent}`));
  }
  bars.forEach(({ name, ratios: { native, js } }, i) => {
    const y = TOP + i * ROW + ROW / 2;
    const fill = ` fill="${native < 1 ? LOSS : WIN}"`;
    const [left, right] = [x(1), x(native)].sort((a, b) => a - b);
    parts.push(label(LEFT - 16, y + 4, "end", name));
    parts.push(`<rect x="${left}" y="${y - 8}" width="${right - left}" height="16"${fill}/>`);
    if (Number.isFinite(js)) parts.push(`<circle cx="${x(js)}" cy="${y}" r="4" fill="#fff" stroke="#24292f"/>`);
    parts.push(label(WIDTH - RIGHT + 14, y + 4, "start", `${figure(native)} ×`, fill));
  });
  const size = `width="${WIDTH}" height="${bottom + 28}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12" fill="#24292f">\n${parts.join("\n")}\n</svg>\n`;
}
