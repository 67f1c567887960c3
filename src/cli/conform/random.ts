import { compare } from "../../conformance/differential/compare.js";
import { printable } from "../../conformance/notation.js";
import type { Target } from "../../conformance/target.js";
import { Progress } from "./terminal.js";

/** Compares each target with the reference, and writes a table of the disagreements. Gives their number. */
export async function writeDisagreements(
  reference: Target,
  targets: readonly Target[],
  { count, seed }: { count: number; seed: number },
  write: (text: string) => void,
): Promise<number> {
  let total = 0;
  for (const target of targets) {
    const name = printable(target.name);
    const progress = new Progress(count);
    let lines = 0;
    write(`# ${name} against regcomp, --random ${count} --seed ${seed}. Each line expects regcomp's answer.\n`);
    const { disagreements, skipped } = await compare(reference, target, {
      count,
      seed,
      onLine(line) {
        lines++;
        progress.clear();
        write(`${line}\n`);
      },
      onProgress: (done) => progress.show(done, name),
    });
    progress.clear();
    const agreed = count - disagreements - skipped;
    write(
      `# ${name}: ${agreed} agreed, ${skipped} skipped, ${disagreements} disagreed (${lines} distinct once shrunk)\n`,
    );
    total += disagreements;
  }
  return total;
}
