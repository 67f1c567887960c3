import { wantsColour } from "../colour.js";
import { readGlobs, readPatterns } from "./list-file.js";
import { type PatternList, patternsIn } from "./pattern-list.js";
import type { Settings, SyntaxName } from "./settings.js";

/** Options act in the order given, since later ones override earlier ones. One with no description is left out of the help. */
export type GrepOption = readonly [
  flags: string,
  description: string,
  apply: (settings: Settings, value: string) => void,
];

/** What is wrong with an option's value. */
export class BadValue extends Error {}

const set = (changes: Partial<Settings>) => (settings: Settings) => Object.assign(settings, changes);

const useSyntax = (syntax: SyntaxName) => (settings: Settings) => {
  if ((settings.syntax ?? syntax) !== syntax) throw new Error("conflicting matchers specified");
  settings.syntax = syntax;
};

const setText = (key: "label" | "groupSeparator") => (settings: Settings, value: string) => {
  settings[key] = value;
};

const setContext = (key: "before" | "after" | "context") => (settings: Settings, value: string) => {
  if (!/^\s*\+?\d+$/.test(value)) throw new BadValue("It must be a number of lines.");
  settings[key] = Number(value);
};

const setChoice =
  <Key extends "binaryFiles" | "directories" | "devices">(key: Key, ...choices: NonNullable<Settings[Key]>[]) =>
  (settings: Settings, value: string) => {
    const choice = choices.find((candidate) => candidate === value);
    if (choice === undefined) throw new BadValue(`Choose from ${choices.join(", ")}.`);
    settings[key] = choice;
  };

function setMaxCount(settings: Settings, value: string): void {
  if (!/^\s*[-+]?\d+$/.test(value)) throw new BadValue("It must be a number of lines.");
  settings.maxCount = Number(value) < 0 ? Infinity : Number(value);
}

function setMaxErrors(settings: Settings, value: string): void {
  if (!/^\s*\+?\d+$/.test(value)) throw new BadValue("It must be a number of errors.");
  settings.maxErrors = Math.min(Number(value), 2 ** 31 - 1);
}

function setColour(settings: Settings, value: string): void {
  const when = value.toLowerCase();
  if (["always", "yes", "force"].includes(when)) settings.colour = true;
  else if (["never", "no", "none"].includes(when)) settings.colour = false;
  else if (["auto", "tty", "if-tty"].includes(when)) settings.colour = wantsColour();
  else throw new BadValue("Choose from always, never, auto.");
}

function addPatterns(settings: Settings, patterns: PatternList): void {
  settings.patterns = (settings.patterns ?? []).concat(patterns);
}

function excludeFrom(settings: Settings, name: string): void {
  for (const glob of readGlobs(name)) settings.fileRules.push({ glob, includes: false });
}

/** GNU grep takes a unique abbreviation here, and for no other option's value. */
function setDirectories(settings: Settings, value: string): void {
  const actions = ["read", "recurse", "skip"] as const;
  const begun = actions.filter((action) => action.startsWith(value));
  setChoice("directories", ...actions)(settings, begun.length === 1 ? begun[0] : value);
}

/** The long options that are other names for these. An abbreviation that fits only the two is not ambiguous. */
export const ALIASES: Readonly<Record<string, string>> = {
  "--colour": "--color",
  "--fixed-regexp": "--fixed-strings",
  "--silent": "--quiet",
};

/** GNU grep lacks these, so they give way when an abbreviation also fits one that it has. */
export const OWN_OPTIONS: readonly string[] = ["--max-errors"];

export const OPTION_GROUPS: Readonly<Record<string, readonly GrepOption[]>> = {
  "Patterns:": [
    ["-G, --basic-regexp", "basic regular expressions (the default)", useSyntax("basic")],
    ["-E, --extended-regexp", "extended regular expressions", useSyntax("extended")],
    ["-F, --fixed-strings", "plain text", useSyntax("fixed")],
    ["-P, --perl-regexp", "Perl's syntax, as in PCRE2", useSyntax("perl")],
    ["-e, --regexp <patterns>", "add patterns, one on each line", (s, value) => addPatterns(s, patternsIn(value))],
    ["-f, --file <file>", "add the patterns in a file", (s, name) => addPatterns(s, readPatterns(name))],
    ["-i, --ignore-case", "ignore case", set({ ignoreCase: true })],
    ["-y", "", set({ ignoreCase: true })],
    ["--no-ignore-case", "undo an earlier -i", set({ ignoreCase: false })],
    ["-w, --word-regexp", "a match has no word character beside it", set({ wholeWords: true })],
    ["-x, --line-regexp", "a match is a whole line", set({ wholeLines: true })],
    ["-v, --invert-match", "select the lines that have no match", set({ invert: true })],
    ["-m, --max-count <n>", "leave a file after n selected lines", setMaxCount],
    ["--max-errors <n>", "allow n characters of a match to be extra, missing or wrong", setMaxErrors],
  ],
  "Output:": [
    ["-c, --count", "print how many lines of each file are selected", set({ count: true })],
    ["-l, --files-with-matches", "print the names of files with a selected line", set({ list: "matching" })],
    ["-L, --files-without-match", "print the names of the other files", set({ list: "others" })],
    ["-q, --quiet", "print nothing, and end at the first selected line", set({ quiet: true })],
    ["-o, --only-matching", "print each match on a line of its own", set({ onlyMatching: true })],
    ["-n, --line-number", "prefix the line's number", set({ lineNumbers: true })],
    ["-b, --byte-offset", "prefix the offset in bytes", set({ byteOffsets: true })],
    ["-H, --with-filename", "prefix the file's name", set({ showNames: true })],
    ["-h, --no-filename", "never prefix the file's name", set({ showNames: false })],
    ["--label <name>", "the name to show for standard input", setText("label")],
    ["-T, --initial-tab", "put a tab after the prefixes", set({ alignTabs: true })],
    ["-Z, --null", "put a NUL after a file's name", set({ nulAfterName: true })],
    ["--color [when]", "colour as GREP_COLORS says: --color=always, never or auto", setColour],
    ["--line-buffered", "write each line as soon as it is found", set({ lineBuffered: true })],
    ["-s, --no-messages", "do not report files that cannot be read", set({ hideFileErrors: true })],
  ],
  "Context:": [
    ["-A, --after-context <n>", "print n lines after each selected line", setContext("after")],
    ["-B, --before-context <n>", "print n lines before it", setContext("before")],
    ["-C, --context <n>", "print n lines on both sides; -2 is short for -C 2", setContext("context")],
    ["--group-separator <text>", "the line between groups, in place of --", setText("groupSeparator")],
    ["--no-group-separator", "no line between groups", set({ groupSeparator: undefined })],
  ],
  "Files:": [
    ["-r, --recursive", "search directories", set({ directories: "recurse" })],
    ["-R, --dereference-recursive", "and follow the links in them", set({ directories: "recurse", followLinks: true })],
    ["--include <glob>", "search only files with such a name", (s, glob) => s.fileRules.push({ glob, includes: true })],
    ["--exclude <glob>", "skip files with such a name", (s, glob) => s.fileRules.push({ glob, includes: false })],
    ["--exclude-from <file>", "skip files that match a glob in this file", excludeFrom],
    [
      "--exclude-dir <glob>",
      "skip directories with such a name",
      (s, glob) => s.directoryRules.push({ glob: glob.replace(/(?<=[^/])\/+$/, ""), includes: false }),
    ],
    ["-d, --directories <action>", "read, recurse or skip", setDirectories],
    ["-D, --devices <action>", "read or skip devices, pipes and sockets", setChoice("devices", "read", "skip")],
    ["-a, --text", "print the lines of binary files too", set({ binaryFiles: "text" })],
    ["-I", "binary files do not match", set({ binaryFiles: "without-match" })],
    [
      "--binary-files <type>",
      "binary, text or without-match",
      setChoice("binaryFiles", "binary", "text", "without-match"),
    ],
    ["-U, --binary", "", set({})],
    ["-u, --unix-byte-offsets", "", set({})],
    ["-z, --null-data", "lines end in NUL, in the input and the output", set({ terminator: 0 })],
  ],
};
