import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";

/** How many cases a differential test runs. */
export const cases = (usual: number): number => (process.env.REGCOMP_THOROUGH ? 16 * usual : usual);

export const bytes = (text: string): Uint8Array => Buffer.from(text);

const words = (list: string) => fc.constantFrom(...list.split(" "));
const joined = (piece: fc.Arbitrary<string>, maxLength: number) =>
  fc.array(piece, { maxLength, size: "max" }).map((pieces) => pieces.join(""));

const letter = words("a a b b A _ 1");
const operator = words("* * + ? | ( ( ) ) { } . ^ $ , - ] \n \\ \\+ \\? \\| \\( \\( \\) \\) \\{ \\} \\. \\* \\, \\0");
const escaped = words("\\1 \\1 \\2 \\w \\W \\s \\S \\b \\B \\< \\> \\` \\' \\d \\t \\n \\A é");
const count = fc
  .tuple(fc.boolean(), words("1 2 0 1,2 2,1 ,2 , 2, 1,2,3 x 1,x 32768 1,99999999999 "))
  .map(([bare, inside]) => (bare ? `{${inside}}` : `\\{${inside}\\}`));
const member = words(
  "a b z A Z _ 0 - - - ] [ ^ \\ . : = é [:alpha:] [:upper:] [:digit:] [:word:] [:Lu:] [:<:] [:x [.a.] [.-.] [.ab.] [..] [.space.] [.é.] [=a=] [=ab=] [= .] :]",
);
const bracket = fc.tuple(words("[ [ [^"), joined(member, 4), words("] ] ] ] ")).map((parts) => parts.join(""));

/** Pieces of every syntax in any order, so that about half are errors. */
export const anyPattern = joined(
  fc.oneof({ arbitrary: letter, weight: 5 }, { arbitrary: operator, weight: 6 }, escaped, count, bracket),
  7,
);

export const anyBracket = bracket;

export const anySubject = joined(words("a a a b b A B _ 1 - * + ? ^ $ ( ) { } | , \n \t \0 é"), 7);

/** Mostly `a`, `b` and what separates words and lines, so that most valid patterns match. */
export const plainSubject = joined(words("a a a b b A - \n"), 8);

const { alternatives } = fc.letrec<{ alternatives: string; atom: string }>((tie) => ({
  alternatives: fc
    .array(
      joined(
        fc.oneof(
          { arbitrary: fc.tuple(tie("atom"), words("   * + ? {2} {,2}")).map((parts) => parts.join("")), weight: 4 },
          words("^ $ \\b \\< \\> \\` \\'"),
        ),
        3,
      ),
      { minLength: 1, maxLength: 2 },
    )
    .map((branches) => branches.join("|")),
  atom: fc.oneof(
    { maxDepth: 1 },
    { arbitrary: words("a a b A . [ab] [^a] \\w \\W [[:upper:]]"), weight: 3 },
    tie("alternatives").map((inside) => `(${inside})`),
  ),
}));

export const validExtendedPattern = alternatives;

/**
 * glibc's matcher loses anchors inside repeated groups, and without REG_NEWLINE lets `^` and `$` hold at a newline
 * inside a match. Its answers for such patterns are no reference.
 */
export function tripsGlibc(pattern: string, subject: string, newlineAnchors: boolean): boolean {
  const anchors = /\^|\$|\\[bB<>`']/;
  const repeatsGroup = /\)\\?[*+?{]/.test(pattern);
  if (repeatsGroup && (anchors.test(pattern) || /\\[1-9]/.test(pattern))) return true;
  return !newlineAnchors && subject.includes("\n") && /[$^]/.test(pattern);
}

/** The shortest few of the cases whose two answers differ, as text. */
export function disagreements(rows: Iterable<{ input: unknown; ours: unknown; glibc: unknown }>): string[] {
  const wrong = [...rows]
    .filter(({ ours, glibc }) => !isDeepStrictEqual(ours, glibc))
    .map((row) => JSON.stringify(row));
  return wrong.sort((a, b) => a.length - b.length).slice(0, 15);
}
