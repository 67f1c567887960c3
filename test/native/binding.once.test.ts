import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { loadAddon } from "#addon";
import { Register, Status } from "../../src/backend/registers.js";

const addon = loadAddon();
const slots = new Int32Array(2);
const alphabet = [new Uint8Array(128), new Int32Array(12), undefined, undefined];

test.each([
  ["an array of another type", [new Float64Array(2), ...alphabet]],
  ["what is no array", [{ length: 2 }, ...alphabet]],
  ["too few classes", [slots, new Uint8Array(127), ...alphabet.slice(1)]],
  ["no alphabet", [slots]],
])("bind refuses %s", (_, tables) => {
  expect(() => addon.bind(0, ...tables)).toThrow("the pattern's tables are damaged");
});

test.each([-1, 4096, 2 ** 31, "0"])("bind refuses the index %j", (index) => {
  expect(() => addon.bind(index, slots, ...alphabet)).toThrow("no such program");
});

test("a call with a wrong program, subject or range is left to JavaScript", () => {
  expect(() => addon.attach(new Int32Array(Register.Offsets - 1))).toThrow("the registers must be an Int32Array");
  const registers = new Int32Array(Register.Offsets);
  addon.attach(registers);
  addon.bind(0, slots, ...alphabet);
  for (const call of ["execString", "execBytes", "advanceString", "advanceBytes", "sweepString", "sweepBytes"]) {
    for (const subject of [undefined, 7, {}, "abc", new Uint8Array(3), new DataView(new ArrayBuffer(3))]) {
      for (const program of [0, 1, -1]) {
        registers.fill(0);
        registers[Register.Program] = program;
        registers[Register.End] = 1000;
        addon[call](subject);
        expect(registers[Register.Status]).toBe(Status.Stuck);
      }
    }
  }
});

test("what the addon allocates is reported to the collector, and taken back", () => {
  // V8 shows its count only by collecting when it has grown by some tens of megabytes. One instance holds less.
  const collects = (alsoUnbind) => {
    const script = `
      const tables = [new Int32Array(2), new Uint8Array(128), new Int32Array(12)];
      globalThis.instances = Array.from({ length: 24 }, () => ({ exports: {} }));
      for (const instance of instances) {
        process.dlopen(instance, require("./native/load.cjs").prebuildPath());
        for (let i = 0; i < 4096; i++) {
          instance.exports.bind(i, ...tables);
          if (${alsoUnbind}) instance.exports.bind(i);
        }
      }`;
    return execFileSync(process.execPath, ["--trace-gc", "-e", script], { encoding: "utf8" }).includes("Mark-");
  };
  expect([collects(false), collects(true)]).toEqual([true, false]);
});
