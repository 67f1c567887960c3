// Script runs: text whose characters could all come from one writing system, and whose digits are of one set of ten.
// See "Mixed-Script Detection" in Unicode's Technical Standard 39.

import { once } from "../once.js";
import { categories } from "./perl-properties.js";
import { scriptNumber, scriptsOf } from "./properties.js";

/** The writing systems that mix scripts. They get negative numbers, which no script has. */
const MIXED = ["han hiragana katakana", "han hangul", "han bopomofo"];
const mixed = once(() => MIXED.map((names) => names.split(" ").map(scriptNumber)));
const digits = once(() => categories("Nd"));

function systemsOf(scripts: readonly number[]): number[] {
  return [...scripts, ...mixed().flatMap((members, i) => (scripts.some((each) => members.includes(each)) ? [~i] : []))];
}

/** Each set of digits is ten consecutive characters. */
function zeroOf(digit: number): number {
  let first = digit;
  while (digits().has(first - 1)) first--;
  return digit - ((digit - first) % 10);
}

export function isScriptRun(codePoints: readonly number[]): boolean {
  if (codePoints.length < 2) return true;
  const [unknown, common, inherited] = ["unknown", "common", "inherited"].map(scriptNumber);
  let systems: number[] | undefined;
  let zero: number | undefined;
  for (const c of codePoints) {
    const scripts = scriptsOf(c).filter((script) => script !== common && script !== inherited);
    if (scripts.length > 0) {
      const own = systemsOf(scripts);
      systems = systems?.filter((system) => own.includes(system)) ?? own;
    }
    if (digits().has(c)) zero ??= zeroOf(c);
    const fits = systems?.length !== 0 && scripts[0] !== unknown && (!digits().has(c) || zeroOf(c) === zero);
    if (!fits) return false;
  }
  return true;
}
