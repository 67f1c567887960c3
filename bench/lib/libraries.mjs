import { toPerl, withNewlineExcluded } from "./translate.mjs";

const driver = (file) => new URL(`../drivers/${file}`, import.meta.url);

/**
 * A library is a JavaScript `module` for drivers/host.mjs, or a C++ `source` with the options to `link` it.
 * `translate` gives its form of an ERE. A wrong answer from one that is `ours` fails the run.
 */
export const LIBRARIES = [
  {
    id: "native",
    title: "regcomp",
    ours: true,
    module: driver("regcomp.mjs"),
    env: { REGCOMP_BACKEND: "native" },
    install: "npm run build",
  },
  {
    id: "js",
    title: "regcomp JS",
    ours: true,
    module: driver("regcomp.mjs"),
    env: { REGCOMP_BACKEND: "js" },
    install: "npm run build",
  },
  { id: "glibc", title: "glibc", source: driver("glibc.cpp"), link: [], install: "a C++ compiler and glibc" },
  {
    id: "tre",
    title: "TRE",
    source: driver("tre.cpp"),
    link: ["-ltre"],
    translate: withNewlineExcluded,
    install: "libtre-dev",
  },
  {
    id: "boost",
    title: "Boost",
    source: driver("boost.cpp"),
    link: ["-lboost_regex"],
    translate: withNewlineExcluded,
    install: "libboost-regex-dev",
  },
  {
    id: "re2",
    title: "RE2",
    source: driver("re2.cpp"),
    link: ["-lre2", "-pthread"],
    translate: toPerl,
    install: "libre2-dev",
  },
  {
    id: "pcre2",
    title: "PCRE2-JIT",
    source: driver("pcre2.cpp"),
    link: ["-lpcre2-8"],
    translate: toPerl,
    install: "libpcre2-dev",
  },
  { id: "v8", title: "V8", module: driver("v8.mjs"), translate: toPerl },
  {
    id: "npm-re2",
    title: "npm re2",
    module: driver("npm-re2.mjs"),
    translate: toPerl,
    install: "npm run setup --prefix bench/peers",
  },
  { id: "re2js", title: "re2js", module: driver("re2js.mjs"), translate: toPerl, install: "npm ci" },
];

export function libraryOf(id) {
  const library = LIBRARIES.find((candidate) => candidate.id === id);
  if (library === undefined) throw new Error(`there is no library "${id}"`);
  return library;
}
