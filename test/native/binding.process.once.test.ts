import { execFileSync, spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { loadAddon } from "#addon";
import { Phase } from "../../src/engine/lazy-dfa/search.js";
import { Register, Status } from "../../src/native/registers.js";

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

/** One state and one class, which leads to `next`. At the end it finds a match with the moves at `list`. */
function sealed({ next = 19, list = 31, moves = 2 } = {}) {
  const [found, undecided] = [3 << 16, 5 << 16];
  const row = [next, 3, found, list, undecided, 0, 19, 3, 0, 0, 0, 0];
  const table = Int32Array.from([4, 1, 0, 19, ...new Array(15).fill(0), ...row, moves << 16, 2 << 8, 1]);
  return [slots, ...alphabet, ...new Array(8 * 3 + 4 * 5 + 1), table, 1];
}

test("a sealed automaton is checked when it is bound, and a line is never longer than its subject", () => {
  for (const damage of [{ next: 31 }, { next: 0 }, { list: 34 }, { list: -1 }, { moves: 3 }, { moves: 1 }])
    expect(() => addon.bind(0, ...sealed(damage)), JSON.stringify(damage)).toThrow("the pattern's tables are damaged");
  const registers = new Int32Array(Register.Offsets);
  addon.attach(registers);
  addon.bind(0, ...sealed());
  const search = (call, subject, end) => {
    registers[Register.End] = end;
    addon[call](subject);
    return registers[Register.Phase];
  };
  expect([search("lineString", "abc", 3), ...slots]).toEqual([Phase.Found, 0, 3]);
  expect([search("lineBytes", new Uint8Array(5), 4), ...slots]).toEqual([Phase.Found, 0, 4]);
  for (const call of ["lineString", "lineBytes"]) {
    for (const subject of [undefined, {}, "abc", new Uint8Array(3)])
      expect([search(call, subject, 4), search(call, subject, -1)]).toEqual([Phase.Prefilter, Phase.Prefilter]);
  }
});

test("an addon that was compiled from other sources is not used", () => {
  const script = `require("./native/load.cjs").loadAddon().layout--; console.log(require("regcomp").backend())`;
  const ask = (backend) =>
    spawnSync(process.execPath, ["-e", script], {
      encoding: "utf8",
      env: { ...process.env, REGCOMP_BACKEND: backend },
    });
  expect(ask("").stdout).toBe("js\n");
  expect(ask("native").stderr).toContain("it was compiled from other sources");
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
