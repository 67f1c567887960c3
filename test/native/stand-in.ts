import { execFileSync, spawn } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Interceptor, record } from "../../fuzz/native/record.js";
import { Register } from "../../src/native/registers.js";

/**
 * Starts a build of fuzz/native/replay.cc, and gives `action` an interceptor that sends it the engine's calls.
 * The engine cannot wait for a promise, so they talk through named pipes.
 */
export function withStandIn(command: string[], scratch: string, action: (intercept: Interceptor) => void): void {
  const cwd = mkdtempSync(join(scratch, "pipes-"));
  execFileSync("mkfifo", ["requests", "replies"], { cwd });
  spawn("sh", ["-c", 'exec "$@" <requests >replies', "sh", ...command], { cwd, stdio: ["ignore", "ignore", 2] });
  const requests = openSync(join(cwd, "requests"), "w");
  const replies = openSync(join(cwd, "replies"), "r");

  const fill = (array: Int32Array): void => {
    for (let at = 0; at < array.byteLength; ) {
      const count = readSync(replies, array, at, array.byteLength - at, null);
      if (count === 0) throw new Error(`${command.join(" ")} crashed or gave up`);
      at += count;
    }
  };
  let known = record([]);
  try {
    action(({ tables, call, registers, slots }) => {
      const step = Buffer.concat([tables.equals(known) ? record([]) : tables, call]);
      known = tables;
      writeFileSync(requests, Buffer.concat([new Uint8Array(Int32Array.of(step.length).buffer), step]));
      fill(slots);
      fill(registers.subarray(0, Register.Offsets));
      const offsets = 2 * Math.max(registers[Register.Wanted], 0) * Math.max(registers[Register.Count], 0);
      fill(registers.subarray(Register.Offsets, Register.Offsets + offsets));
    });
  } finally {
    closeSync(requests);
    closeSync(replies);
  }
}
