import { compare } from "../../conformance/differential/compare.js";
import { printable } from "../../conformance/notation.js";
import type { Target } from "../../conformance/target.js";
import { Progress, tell } from "./terminal.js";

/** Compares each target with the reference, and writes a table of the disagreements. True if all ran and agreed. */
export async function writeDisagreements(
  reference: Target,
  targets: readonly Target[],
  { count, seed }: { count: number; seed: number },
  write: (text: string) => void,
): Promise<boolean> {
  let passed = true;
  for (const target of targets) {
    const name = printable(target.name);
    const progress = new Progress(count);
    let lines = 0;
    const version = target.version ? ` (${printable(target.version)})` : "";
    write(
      `# ${name}${version} against regcomp, --random ${count} --seed ${seed}. Each line expects regcomp's answer.\n`,
    );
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
    if (skipped === count) tell(`nothing was tested on ${name}: ${count > 0 ? "every case was skipped" : "N is 0"}`);
    passed &&= agreed > 0 && disagreements === 0;
  }
  return passed;
}
