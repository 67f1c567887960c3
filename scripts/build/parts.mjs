// Which file of dist/ each source goes into. Node loads the start-up part at once, and each other part when code first
// uses one of its exports. The choice changes only what is loaded when, never an answer.

/**
 * What every program loads, at about 55 µs for each minified kB: the C calls as far as the addon can answer them, and every
 * class and object of the main entry, since an ES module cannot put those off. These modules may import from any
 * part, but must not use what they import from another until they are called.
 */
const STARTUP = [
  "native/load.cjs",
  "src/api/posix/arguments.ts",
  "src/api/posix/bulk.ts",
  "src/api/posix/locale-state.ts",
  "src/api/posix/pmatch.ts",
  "src/api/posix/recent-patterns.ts",
  "src/api/posix/regcomp.ts",
  "src/api/posix/regex-error.ts",
  "src/api/posix/regex-t.ts",
  "src/api/posix/regexec.ts",
  "src/api/posix/setlocale.ts",
  "src/api/posix/shared-regex.ts",
  "src/api/regexp/posix-regexp.ts",
  "src/api/set/regex-set.ts",
  "src/charset/copy-string.ts",
  "src/charset/units.ts",
  "src/meta/debug.ts",
  "src/meta/regex.ts",
  "src/native/addon.ts",
  "src/native/pattern.ts",
];

/** The first rule that fits names the part. */
const RULES = [
  [/^src\/(syntax\/errors|api\/posix\/regerror)\.ts$/, "messages"],
  [/^src\/api\/posix\/(current-)?locale\.ts$/, "locales"],
  [/^platform\/unicode\/(.+)\.json$/, "unicode-$1"],
  [/^src\/charset\/unicode\/(perl-.+)\.generated\.ts$/, "unicode-$1"],
  [/^src\/(syntax\/(boost|pcre|perl)\/|engine\/backtrack\/perl\/|(api\/posix|charset\/unicode|meta)\/perl\b)/, "perl"],
  [/^src\/(charset\/perl-|meta\/native-machine)/, "perl"],
  [/^src\/(engine\/approximate\/|(meta\/approximate|compile\/pieces)\.ts$)/, "approximate"],
  [/^src\/(.+\/multi-byte|input\/(utf8-copy|known-starts)|meta\/utf8-twin|api\/posix\/raw-bytes)\.ts$/, "multi-byte"],
  [/^src\/meta\/boost-/, "api-boost"],
  [/^src\/meta\/set\//, "api-set"],
  [/^src\/(meta\/literals\/|engine\/aho-corasick\/|native\/literals\.ts$)/, "literals"],
  [/^src\/(meta\/(lines\/|bulk\.ts$)|api\/posix\/(bulk-)?options\.ts$|native\/(lines|block-reader)\.ts$)/, "api-lines"],
  [/^platform\/files\./, "api-boost"],
  [/^platform\/worker\./, "api-async"],
  [/^src\/api\/(?!posix\/)([^/]+)\//, "api-$1"],
  [/^(src\/conformance\/|platform\/package-root\.)/, "conformance-suite"],
  [/^src\/cli\/grep\/(command|patterns)\.ts$/, "cli-grep-$1"],
  [/^src\/cli\/(arguments|exit|wildcards)\.ts$/, "cli-basics"],
  [/^src\/cli\/([^/.]+)/, "cli-$1"],
  [/^(src|platform)\//, "engine"],
  // Development dependencies that are ES modules only, which Node 20 cannot always require.
  [/node_modules\//, "third-party"],
];

export const STARTUP_PART = "startup";

/** The entries that hold a part in their own file and load no other at first. Their other exports must be functions. */
export const FAST_ENTRIES = { index: STARTUP_PART, libc: "api-libc" };

/** The part for a module, by its path from the project's root. */
export function partOf(path) {
  if (STARTUP.includes(path)) return STARTUP_PART;
  for (const [pattern, part] of RULES) {
    const match = pattern.exec(path);
    if (match) return part.replace("$1", match[1]);
  }
  return undefined;
}
