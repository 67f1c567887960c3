import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { expect, test } from "vitest";
import { portabilityNotes } from "../../src/api/explain/posix/portability.js";
import { read } from "../../src/api/explain/reading.js";
import { C_UTF8_LOCALE } from "../../src/charset/builtin.js";
import { REG_BASIC as B, REG_EXTENDED as E, REG_POSIX, regcomp, regex_t, regexec } from "../../src/index.js";
import { errorCodeNamed } from "../../src/syntax/errors.js";
import { scratchFolder } from "../cli/command.js";
import { anyPattern } from "../glibc/patterns.js";
import { hasProgram, needPeer } from "../peers.js";

const folder = scratchFolder();
const notesOf = (pattern, cflags) => portabilityNotes(read(pattern, cflags, C_UTF8_LOCALE));

function answer(pattern, cflags, subject) {
  const re = new regex_t();
  const span = new Int32Array(2);
  return String(regcomp(re, pattern, cflags) || regexec(re, subject, 1, span) || span);
}

/** A pattern, its flags, a subject, and the pattern that it amounts to where a note says that it means something else. */
const EXAMPLES = [
  ["", E, "a"],
  ["a()", E, "a"],
  ["a||b", E, "c"],
  ["a{2}{2}", E, "aaaaa"],
  ["a{,2}", E, "aaa"],
  ["a{256}", E, "a".repeat(256)],
  ["a\\+", B, "aa+"],
  ["a\\|b", B, "b"],
  ["\\+a", B, "+a"],
  ["a\\}", B, "a}"],
  ["\\(^a\\)", B, "a^a"],
  ["\\(a$\\)", B, "a$a"],
  ["(a)\\1", E, "a1aa", "a1"],
  ["\\w", E, "-a"],
  ["\\ba", E, "ba a"],
  ["a\\>", E, "ab a"],
  ["\\`a", E, "a`a", "`a"],
  ["\\d", E, "d1", "d"],
  ["\\t", E, "t\t", "t"],
  ["\\v", E, "v\v", "v"],
  ["\\y", E, "y"],
  ["\\a", E, "a\x07", "\x07"],
  ["\\e", E, "e\x1b", "\x1b"],
  ["\\x41", E, "x41A", "A"],
  ["[[:<:]]a", E, "a"],
  ["[[:Lu:]]", E, "A"],
  ["[[.space.]]", E, " "],
  ["[:alpha:]", E, "b:"],
  ["a+?", E, "aaa", "(a+)?"],
];

test.for([
  ["glibc", "cc", process.report.getReport().header.glibcVersionRuntime === "2.36"],
  ["musl", "musl-gcc", true],
])("what the notes say of %s is what it does", ([library, compiler, isThatLibrary], context) => {
  needPeer(context, isThatLibrary && hasProgram(compiler), `${compiler} with ${library}`);
  const probe = join(folder, library);
  execFileSync(compiler, ["-o", probe, fileURLToPath(new URL("probe.c", import.meta.url))]);
  for (const [pattern, cflags, subject, otherMeaning] of EXAMPLES) {
    const notes = notesOf(pattern, cflags);
    expect(notes, pattern).toHaveLength(1);
    const verdict = notes[0][library];
    const code = errorCodeNamed(verdict.split(":")[0]);
    const expected = code ?? answer(verdict === "as here" ? pattern : otherMeaning, cflags, subject);
    expect(String(execFileSync(probe, [String(cflags), pattern, subject])), pattern).toBe(String(expected));
  }
});

test("a pattern has a note on undefined syntax just when REG_POSIX refuses it", () => {
  const property = fc.property(anyPattern, fc.constantFrom(B, E), (pattern, cflags) => {
    fc.pre(regcomp(new regex_t(), pattern, cflags) === 0);
    const notes = notesOf(pattern, cflags).filter(({ text }) => !text.startsWith("Minimal"));
    expect(notes.length > 0).toBe(regcomp(new regex_t(), pattern, cflags | REG_POSIX) !== 0);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
