/** Patterns with gaps such as `.*`, with searches that read far past their matches, and plain literals. */
import fc from "fast-check";
import { REG_EXTENDED, REG_ICASE, REG_NEWLINE } from "../../src/index.js";
import { parse } from "../oracle/posix.js";

const oneOf = (text) => fc.constantFrom(...text.split(" "));
const concatenated = (...parts) => fc.tuple(...parts).map((each) => each.join(""));

const gap = oneOf(".* .* .+ (.*) [^x]* .{3,} .*?");
const head = oneOf(String.raw` a ab ^ ^a [ab]+c (a|bc) \<a a{2,} é a.*b x (ab|b.{40})`);
const rest = oneOf(String.raw`QZ QZ Q+Z [ab]+QZ (QZ|7Z) QZ$ QZ\> \<QZ QZ.*b QZa* яZ c.?QZ`);
/** Each has a literal somewhere inside. */
const rule = concatenated(
  oneOf(String.raw`[a-c]+ \w* .{1,9} [^x]+ [a-cé]{2} (a|b)+ \<[a-z]`),
  oneOf("7ZQZ QZQ 7Z7Z7Z (QZ7Z|xQZx) xQZx\tQZ"),
  oneOf(" a* [bc] $"),
);
const sources = fc.oneof(
  fc.array(rule, { minLength: 2, maxLength: 40, size: "max" }).map((rules) => rules.join("|")),
  { weight: 3, arbitrary: concatenated(head, gap, rest) },
  oneOf(
    String.raw`a|a*b a*b|a a|(aa)*b [ab]|[ab]*c a?|a.*Q (a)|(a+)x a.*QZ|b|a é|é.*Q \<a|a+\>x a|a{1,30}b a|a{20}b|a*c [ab]+|c|x`,
  ),
  { weight: 2, arbitrary: oneOf("a aa ab aba QZ é яZ [ab]c a.c Q[A-Z] aaaaaaaaaaaaaaaa aaaaaaaaaaaaaaaaa 😀") },
);

const piece = oneOf("a a a b b c x ab QZ Q Z 7Z 7ZQZ QZQ xQZx яZ é š ő 😀 \n \t");
const run = fc.tuple(oneOf("a a b c ab é \t ab\t"), fc.nat(150)).map(([unit, count]) => unit.repeat(count));
const text = fc.array(fc.oneof(piece, piece, run), { maxLength: 40, size: "max" }).map((parts) => parts.join(""));
const subject = fc.oneof(
  text,
  fc.tuple(text, fc.array(fc.nat(), { maxLength: 1 })).map(([valid, places]) => {
    const bytes = Uint8Array.from(Buffer.from(valid));
    for (const place of places) bytes[place % (bytes.length || 1)] = 0xff;
    return bytes;
  }),
);

export const farCases = fc
  .record({
    source: sources,
    cflags: fc.constantFrom(0, 0, 0, REG_NEWLINE, REG_ICASE),
    locale: fc.constantFrom("C.UTF-8", "C.UTF-8", "C"),
    rule: fc.constantFrom("posix", "first"),
    inputs: fc.array(fc.record({ subject, cut: fc.tuple(fc.nat(400), fc.nat(70)), edges: fc.nat(3) }), {
      minLength: 2,
      maxLength: 3,
    }),
  })
  .map((given) => {
    const { source, cflags, locale, rule } = given;
    const pattern = { ...parse(source, REG_EXTENDED | cflags, locale), rule: source.includes("*?") ? "first" : rule };
    // A failure prints the case, and the tree would drown it.
    return Object.defineProperty({ ...given }, "pattern", { value: pattern });
  });
