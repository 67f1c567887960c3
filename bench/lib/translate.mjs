/** Rewrites an ERE for peers that read another syntax, or that read REG_NEWLINE in another way. */

const TOKEN = /\\.|\[(\^?)(\]?(?:\[:\w+:\]|[^\]])*)\]|./gsu;

/** Each class in ASCII, and in Unicode where that differs. */
const CLASSES = {
  alnum: ["A-Za-z0-9", "\\p{L}\\p{Nd}"],
  alpha: ["A-Za-z", "\\p{L}"],
  blank: [" \\t"],
  cntrl: ["\\x00-\\x1f\\x7f", "\\p{Cc}"],
  digit: ["0-9"],
  graph: ["!-~", "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}"],
  lower: ["a-z", "\\p{Ll}"],
  print: [" -~", "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Zs}"],
  punct: ["!-/:-@\\[-`{-~", "\\p{P}\\p{S}"],
  space: [" \\t-\\r"],
  upper: ["A-Z", "\\p{Lu}"],
  xdigit: ["0-9A-Fa-f"],
};

export function hasBackreferences(pattern) {
  return pattern.match(TOKEN)?.some((token) => /^\\[1-9]$/.test(token)) ?? false;
}

/** For RE2, PCRE2 and RegExp. Groups capture only if something reads them. */
export function toPerl({ pattern, flags, nmatch, unicode }) {
  const captures = nmatch > 1 || hasBackreferences(pattern);
  const newline = flags.includes("REG_NEWLINE");
  return pattern.replace(TOKEN, (token, negation, list) => {
    if (token === "(" && !captures) return "(?:";
    if (token === "\\<" || token === "\\>") return "\\b";
    if (list === undefined) return token;
    const members = list.replace(/\[:(\w+):\]|[[\]\\]/g, (character, name) =>
      name === undefined ? `\\${character}` : (CLASSES[name]?.at(unicode ? -1 : 0) ?? character),
    );
    return `[${negation}${negation && newline ? "\\n" : ""}${members.replace(/^-/, "\\-")}]`;
  });
}

/** For TRE and Boost, whose negated lists match a newline even under REG_NEWLINE. */
export function withNewlineExcluded({ pattern, flags }) {
  if (!flags.includes("REG_NEWLINE")) return pattern;
  return pattern.replace(TOKEN, (token, negation, list) => (negation ? `[^${list.replace(/-?$/, "\n$&")}]` : token));
}
