// Reads the searches in one of pcre2test's input files.

import type { Case } from "../answer.js";

const CONTROLS = { a: 7, b: 8, e: 27, f: 12, n: 10, r: 13, t: 9, v: 11 };
const FLAGS = { i: "i", m: "m", s: "s", utf: "u", ucp: "p" };
/** The modifiers that the POSIX interface has no flag for, as a pattern sets them. */
const PREFIXES = { no_start_optimize: "(*NO_START_OPT)", x: "(?x)", xx: "(?xx)", dupnames: "(?J)" };

function unescaped(line: string): string {
  const escapes = /\\(?:x\{([\da-f]+)\}|x([\da-f]{0,2})|o\{([0-7]+)\}|([0-7]{1,3})|=.*|([\s\S])|$)/gi;
  return line.replace(escapes, (_, braced, hex, bracedOctal, octal, other) => {
    if ((braced ?? hex) !== undefined) return String.fromCodePoint(Number.parseInt(`0${braced ?? hex}`, 16));
    if ((bracedOctal ?? octal) !== undefined) return String.fromCodePoint(Number.parseInt(bracedOctal ?? octal, 8));
    return other in CONTROLS ? String.fromCharCode(CONTROLS[other]) : (other ?? "");
  });
}

export function readTestInput(file: Buffer): Case[] {
  const cases: Case[] = [];
  let defaults: string[] = [];
  const entry = /^#pattern (.*)|^\/((?:[^\\/]|\\[\s\S])*)\/(.*)\n((?:[ \t]*[^ \t\n].*\n)*)/gm;
  for (const [, command, source, list, lines] of file.toString("latin1").matchAll(entry)) {
    if (command !== undefined) {
      defaults = command.startsWith("-") ? [] : [command.trim()];
      continue;
    }
    const words = list.split(",").map((word) => word.trim());
    const modifiers = [
      ...defaults,
      ...words.flatMap((word) => (/^[gimsxB]+$/.test(word) ? word.match(/xx|./g) : word)),
    ];
    const flags = modifiers.map((modifier) => FLAGS[modifier] ?? "").join("");
    const decode = (text) => (flags.includes("u") ? Buffer.from(text, "latin1").toString() : text);
    const prefix = Object.keys(PREFIXES).map((modifier) => (modifiers.includes(modifier) ? PREFIXES[modifier] : ""));
    const pattern = decode(source).replace(
      /^(\(\*(UTF|UCP|NO_START_OPT)\))*/,
      (settings) => settings + prefix.join(""),
    );
    for (const line of lines.split("\n").map((each) => each.replace(/^[ \t]+|[ \t]+$/g, ""))) {
      if (line === "" || /^\\=( |$)/.test(line)) continue;
      cases.push({ flags, pattern, subject: modifiers.includes("subject_literal") ? line : unescaped(decode(line)) });
    }
  }
  return cases;
}
