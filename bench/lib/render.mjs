/** A table is { title, note?, header, rows, totals?, remarks?, data? }, with strings for cells. */

export function toText({ title, note, header, rows, totals = [], remarks = [] }) {
  const widths = header.map((_, i) => Math.max(...[header, ...rows, ...totals].map((row) => row[i].length)));
  const line = (row) => row.map((cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))).join("  ");
  const rule = line(widths.map((width) => "-".repeat(width)));
  const ending = totals.length > 0 ? [rule, ...totals.map(line)] : [];
  return [
    title,
    ...(note ? [note] : []),
    "",
    line(header),
    rule,
    ...rows.map(line),
    ...ending,
    ...remarks.map((remark) => `  ${remark}`),
  ].join("\n");
}

const escapeMarkdown = (text) => text.replace(/[\\|*_<[`]/g, "\\$&");

export function toMarkdown({ note, header, rows, totals = [], remarks = [] }) {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  const lines = [
    line(header.map(escapeMarkdown)),
    `|---|${"--:|".repeat(header.length - 1)}`,
    ...rows.map((row) => line(row.map(escapeMarkdown))),
    ...totals.map((row) => line(row.map((cell) => `**${escapeMarkdown(cell)}**`))),
  ];
  const list = remarks.map((remark) => `- ${escapeMarkdown(remark)}`);
  return [note, lines.join("\n"), list.join("\n")].filter(Boolean).join("\n\n");
}

/** `page` with what lies between <!-- bench:NAME --> and <!-- /bench --> replaced, for each name in `sections`. */
export function fillSections(page, sections) {
  return page.replace(/(<!-- bench:([\w-]+) -->)[\s\S]*?(<!-- \/bench -->)/g, (whole, open, name, close) =>
    sections.has(name) ? `${open}\n${sections.get(name)}\n${close}` : whole,
  );
}
