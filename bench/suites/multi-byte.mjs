import { LC_ALL, regcomp, regex_t, regsub, setlocale } from "../../dist/index.js";
import { Random } from "../data/random.mjs";
import { libraryOf } from "../lib/libraries.mjs";

const GLIBC = { ...libraryOf("glibc"), source: new URL("../drivers/glibc-multi-byte.cpp", import.meta.url) };

const LOCALES = ["ja_JP.eucjp", "zh_CN.gbk", "zh_CN.gb18030", "zh_TW"];
/** Characters that all of these codesets have, the commonest first. */
const CHARACTERS = [
  ..."的一是不了人我在有他中大上子和地到以生自年道家可下而天去能小多然心之都好看起成事只作想文山水日月花",
];
const LINES = 4000;

/** Lines of words without spaces, some with a number or an English word. */
function text() {
  const r = new Random(33);
  const word = () => r.several(1, 3, () => r.pickByRank(CHARACTERS));
  const extra = () => r.pick(["", "", "", "", "", "", ` ${r.between(1, 9999)} `, " data "]);
  return r.several(LINES, LINES, () => `${r.several(4, 16, word)}${extra()}${r.several(1, 4, word)}。`, "\n");
}

/** A name, the pattern, and the same for V8, which supplies the expected answer. */
const SHAPES = [
  ["absent", "花月山水日"],
  ["literal", "天下"],
  ["digits", "[0-9]{3,}"],
  ["alternation", "山水|日月|data"],
  ["class", "[[:alpha:]]{30,}。", "\\p{L}{30,}。"],
];

function inCodeset(locale, string) {
  const before = setlocale(LC_ALL);
  setlocale(LC_ALL, locale);
  const re = new regex_t();
  regcomp(re, "^");
  setlocale(LC_ALL, before);
  return regsub(re, Buffer.alloc(0), string);
}

export default function multiByte(bench) {
  const whole = text();
  const workloads = LOCALES.flatMap((locale) =>
    SHAPES.filter(([name]) => bench.wants(`${locale}-${name}`)).map(([name, pattern, source = pattern]) => ({
      name: `${locale}-${name}`,
      kind: "count",
      group: locale,
      locale,
      pattern,
      text: inCodeset(locale, whole),
      subject: "buffer",
      count: whole.match(new RegExp(source, "gu"))?.length ?? 0,
    })),
  );
  const targets = ["native", "js"].map((library) => ({ library, against: "glibc", atLeast: 5 }));
  return bench.compare({ title: "Multi-byte locales", workloads, libraries: ["native", "js", GLIBC], targets });
}
