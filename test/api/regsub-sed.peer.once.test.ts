import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { regsub } from "../../src/api/index.js";
import { seeded, subjects } from "../oracle/generators.js";
import { hasProgram, needPeer } from "../peers.js";
import { compiled } from "./cases.js";

test("case escapes and occurrences give GNU sed's results", (context) => {
  needPeer(context, hasProgram("sed"), "GNU sed");
  const pieces = fc.constantFrom(...String.raw`\U \L \E \u \l & \1 \2 \1 x Yé \& \t`.split(" "));
  const sample = fc.tuple(
    fc.constantFrom("(a*)([^ ]+)", "(b)?(.)", "(z*)(B*)[a ]"),
    fc.array(pieces, { maxLength: 6 }).map((parts) => parts.join("")),
    subjects([..."abBéÉßǆ𐐨 "], 8),
    fc.integer({ min: 1, max: 3 }),
    fc.boolean(),
  );
  const samples = fc.sample(sample, { ...seeded(1), numRuns: 2000 });
  const script = samples.map(
    ([source, replacement, , n, global], i) => `${i + 1}s/${source}/${replacement}/${n}${global ? "g" : ""}`,
  );
  const input = samples.map(([, , subject]) => `${subject}\n`).join("");
  const args = ["-E", ...script.flatMap((line) => ["-e", line])];
  const lines = execFileSync("sed", args, {
    input,
    encoding: "utf8",
    env: { ...process.env, LC_ALL: "C.UTF-8" },
  }).split("\n");
  for (const [i, [source, replacement, subject, occurrence, global]] of samples.entries()) {
    for (const form of [String, Buffer.from]) {
      const result = regsub(compiled(source), form(subject), replacement, { caseEscapes: true, occurrence, global });
      expect(String(result), `${script[i]} on ${subject}`).toBe(lines[i]);
    }
  }
});
