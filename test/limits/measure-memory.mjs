// Usage: node --expose-gc measure-memory.mjs NAME [ARGUMENT…]. Prints what it measured, in megabytes, as JSON.
import { fnmatch, PosixRegExp, REG_EXTENDED, regcomp, regex_t, regexec, regfree } from "regcomp";
import { regex, regex_search } from "regcomp/boost";
import { noise } from "./inputs.mjs";

const MEGABYTE = 2 ** 20;

function usage() {
  // The second collection waits for the first one's sweeping of array buffers.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
  return { live: (heapUsed + arrayBuffers) / MEGABYTE, resident: rss / MEGABYTE };
}

function search(pattern, subject, cacheSize) {
  const re = new regex_t();
  if (cacheSize !== undefined) re.re_cachesize = cacheSize;
  regcomp(re, pattern, REG_EXTENDED);
  if (regexec(re, subject, 2, new Int32Array(4)) !== 0) throw new Error(`${pattern} does not match`);
  return re;
}

const USES = {
  regfree: (pattern, subject) => regfree(search(pattern, subject)),
  "no regfree": search,
  PosixRegExp: (pattern, subject) => new PosixRegExp(pattern).exec(subject),
  Boost: (pattern, subject) => regex_search(subject, new regex(pattern)),
  fnmatch: (pattern, subject) => fnmatch(`*${pattern}`, subject),
};

/** One loop that never yields, so that no finalizer can help. Every pattern is new, and some earn the addon. */
function compilations(use, count) {
  const hay = "hay ".repeat(2500);
  const samples = [];
  for (let i = 1; i <= count; i++) {
    USES[use](`(k${i})[=:]`, `${i % 10 === 0 ? hay : ""}k${i}=`);
    if (i % (count / 4) === 0) samples.push(usage());
  }
  return samples;
}

/** What a pattern holds after a search that wants more states than any cache has room for. */
function cache(pattern, size) {
  const subject = Buffer.from(`${noise(300_000, "ab")}${"a".repeat(30)}`);
  const kept = [search(pattern, subject.subarray(-30_000), 0)];
  const before = usage().live;
  kept.push(search(pattern, subject, size * MEGABYTE));
  const held = usage().live - before;
  regfree(kept[1]);
  return { held, afterFree: usage().live - before, patterns: kept.length };
}

const [name, argument, amount] = process.argv.slice(2);
console.log(JSON.stringify({ compilations, cache }[name](argument, Number(amount))));
