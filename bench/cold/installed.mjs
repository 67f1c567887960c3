// Real patterns, read where Debian installs them. Each is { source, ignoreCase }, and a missing package gives none.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

function linesIn(folder, names = existsSync(folder) ? readdirSync(folder).sort() : []) {
  try {
    return names.flatMap((name) => readFileSync(join(folder, name), "utf8").split("\n"));
  } catch (error) {
    // Only root and one group may read logcheck's rules.
    if (error.code === "EACCES") return [];
    throw error;
  }
}

export function logcheckRules() {
  return linesIn("/etc/logcheck/ignore.d.server")
    .filter((line) => line.startsWith("^"))
    .map((source) => ({ source, ignoreCase: false }));
}

/** Those for C come first, since the text is C. */
export function nanoRules() {
  const folder = "/usr/share/nano";
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith(".nanorc")) : [];
  names.sort((a, b) => (b === "c.nanorc") - (a === "c.nanorc") || (a < b ? -1 : 1));
  return linesIn(folder, names).flatMap((line) => {
    const [, i, rest = ""] = /^\s*(i?)color\s+\S+\s+(.*)/.exec(line) ?? [];
    // A pattern ends at the first quote that a blank or the end of the line follows.
    return Array.from(rest.matchAll(/"(.+?)"(?=\s|$)/g), ([, source]) => ({ source, ignoreCase: i === "i" }));
  });
}

/** Version 18 of libmagic's compiled database: records of one size, of which the first is a header. */
const MAGIC = { version: 18, size: 376, type: 6, regex: 17, flags: 28, caseless: 4 | 8, value: 32, valueSize: 128 };

export function magicRules() {
  const file = "/usr/lib/file/magic.mgc";
  const bytes = existsSync(file) ? readFileSync(file) : undefined;
  if (bytes?.readUInt32LE(4) !== MAGIC.version) return [];
  const rules = new Map();
  for (let at = MAGIC.size; at < bytes.length; at += MAGIC.size) {
    if (bytes[at + MAGIC.type] !== MAGIC.regex) continue;
    const [source] = bytes.toString("latin1", at + MAGIC.value, at + MAGIC.value + MAGIC.valueSize).split("\0");
    rules.set(source, { source, ignoreCase: (bytes.readUInt32LE(at + MAGIC.flags) & MAGIC.caseless) !== 0 });
  }
  return [...rules.values()];
}
