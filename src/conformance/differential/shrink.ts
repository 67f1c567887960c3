import type { Atom, Choice, Piece, Sample } from "./sample.js";

/** From the simplest. A repetition or a letter may become any that comes before it. */
const SIMPLE_REPEATS = ["", "*", "?", "+", "{2}"];
const SIMPLE_LETTERS = ["a", "b", "\n"];

/** Simplifies a sample one step at a time, for as long as some step keeps it interesting. */
export async function shrink(start: Sample, interesting: (sample: Sample) => Promise<boolean>): Promise<Sample> {
  let sample = start;
  for (let progress = true; progress; ) {
    progress = false;
    for (const candidate of simpler(sample)) {
      progress = await interesting(candidate);
      if (!progress) continue;
      sample = candidate;
      break;
    }
  }
  return sample;
}

/** Each step makes the sample smaller or moves a part of it up those rankings, so shrinking ends. */
function* simpler(sample: Sample): Generator<Sample> {
  for (const cflags of withoutOne(sample.cflags)) yield { ...sample, cflags };
  for (const eflags of withoutOne(sample.eflags)) yield { ...sample, eflags };
  for (const pattern of simplerChoices(sample.pattern)) yield { ...sample, pattern };
  const letters = [...sample.subject];
  for (const rest of withoutOne(letters)) yield { ...sample, subject: rest.join("") };
  for (const rest of withOneChanged(letters, earlierLetters)) yield { ...sample, subject: rest.join("") };
  // A letter of the pattern often needs its match in the subject to go or to change with it.
  for (const pattern of simplerChoices(sample.pattern)) {
    for (const rest of withoutOne(letters)) yield { ...sample, pattern, subject: rest.join("") };
  }
  for (const letter of new Set(letters)) {
    for (const earlier of earlierLetters(letter)) {
      yield {
        ...sample,
        pattern: renamed(sample.pattern, letter, earlier),
        subject: sample.subject.replaceAll(letter, earlier),
      };
    }
  }
}

function* simplerChoices(choice: Choice): Generator<Choice> {
  if (choice.length > 1) yield* withoutOne(choice);
  const [[{ atom }]] = choice;
  if (choice.length === 1 && choice[0].length === 1 && atom.kind === "group") yield atom.body;
  yield* withOneChanged(choice, simplerSequences);
}

function* simplerSequences(pieces: readonly Piece[]): Generator<readonly Piece[]> {
  if (pieces.length > 1) yield* withoutOne(pieces);
  for (const [index, { atom, repeat }] of pieces.entries()) {
    if (atom.kind !== "group") continue;
    for (const inner of atom.body) {
      yield pieces.toSpliced(index, 1, ...inner);
      if (inner.length === 1 && repeat !== "") yield pieces.with(index, { atom: inner[0].atom, repeat });
    }
  }
  yield* withOneChanged(pieces, simplerPieces);
}

function* simplerPieces({ atom, repeat }: Piece): Generator<Piece> {
  for (const simple of before(SIMPLE_REPEATS, repeat)) yield { atom, repeat: simple };
  for (const simple of simplerAtoms(atom)) yield { atom: simple, repeat };
}

function* simplerAtoms(atom: Atom): Generator<Atom> {
  for (const text of earlierLetters(atom.kind === "text" ? atom.text : "")) yield { kind: "text", text };
  if (atom.kind === "group") for (const body of simplerChoices(atom.body)) yield { kind: "group", body };
}

function earlierLetters(text: string): string[] {
  return before(SIMPLE_LETTERS, text);
}

/** What ranks before `item`: everything, if it has no rank. */
function before(ranking: readonly string[], item: string): string[] {
  return ranking.slice(0, ranking.includes(item) ? ranking.indexOf(item) : undefined);
}

function renamed(choice: Choice, from: string, to: string): Choice {
  const rename = (atom: Atom): Atom => {
    if (atom.kind === "group") return { kind: "group", body: renamed(atom.body, from, to) };
    return atom.kind === "text" && atom.text === from ? { kind: "text", text: to } : atom;
  };
  return choice.map((pieces) => pieces.map(({ atom, repeat }) => ({ atom: rename(atom), repeat })));
}

function withoutOne<T>(items: readonly T[]): T[][] {
  return items.map((_, index) => items.toSpliced(index, 1));
}

function* withOneChanged<T>(items: readonly T[], change: (item: T) => Iterable<T>): Generator<T[]> {
  for (const [index, item] of items.entries()) for (const changed of change(item)) yield items.with(index, changed);
}
