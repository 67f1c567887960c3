/**
 * One library's process. It greets with its version, then answers each line with "ok VALUE" or "failed REASON":
 *   load KEY=VALUE…  reads a workload, its values percent-encoded
 *   compile          the nanoseconds to compile its pattern
 *   run N            the nanoseconds for N runs, each with its answer checked
 *   memory           the bytes of heap in use
 */
import { spawn } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { buildProgram } from "./build.mjs";
import { hasBackreferences } from "./translate.mjs";

const HOST = fileURLToPath(new URL("../drivers/host.mjs", import.meta.url));
const PATIENCE_SECONDS = 30;
const FORGET_PEAK = "5";

export class Driver {
  static async start(library) {
    const driver = new Driver(library);
    try {
      driver.version = await driver.#reply();
    } catch (error) {
      driver.stop();
      throw error;
    }
    return driver;
  }

  #child;
  #lines;
  running = true;

  constructor(library) {
    this.library = library;
    const [program, ...args] = library.module
      ? [process.execPath, ...process.execArgv, "--expose-gc", HOST, library.module.href]
      : [buildProgram(library.source, library.link)];
    this.#child = spawn(program, args, { stdio: ["pipe", "pipe", "inherit"], env: { ...process.env, ...library.env } });
    // A process that has died shows as the end of its output.
    this.#child.on("error", () => {}).stdin.on("error", () => {});
    this.#lines = createInterface({ input: this.#child.stdout })[Symbol.asyncIterator]();
  }

  async load(workload) {
    const { translate } = this.library;
    const { text, ...fields } = workload;
    fields.pattern = translate && workload.syntax === "extended" ? translate(workload) : workload.pattern;
    fields.backreferences = hasBackreferences(workload.pattern);
    const words = Object.entries(fields).map(([key, value]) => `${key}=${encodeURIComponent(value)}`);
    await this.#ask(`load ${words.join(" ")}`);
  }

  async compile() {
    return Number(await this.#ask("compile"));
  }

  async run(times) {
    return Number(await this.#ask(`run ${times}`));
  }

  async memory() {
    return Number(await this.#ask("memory"));
  }

  /** How far `action` raises the process's resident size at its peak, in bytes. Only Linux tells. */
  async peakDuring(action) {
    const folder = `/proc/${this.#child.pid}`;
    const peak = () => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`${folder}/status`, "utf8"))[1]) * 1024;
    const known = existsSync(`${folder}/clear_refs`);
    if (known) writeFileSync(`${folder}/clear_refs`, FORGET_PEAK);
    const before = known ? peak() : undefined;
    await action();
    return known ? Math.max(0, peak() - before) : undefined;
  }

  /** Lets it end by itself, so that a profiler can write its file. */
  stop() {
    this.running = false;
    this.#child.stdin.end();
  }

  #ask(command) {
    this.#child.stdin.write(`${command}\n`);
    return this.#reply();
  }

  async #reply() {
    const timer = setTimeout(() => this.#child.kill("SIGKILL"), PATIENCE_SECONDS * 1000);
    const { done, value } = await this.#lines.next();
    clearTimeout(timer);
    if (done) {
      this.running = false;
      throw new Error(this.#child.killed ? `gave no answer in ${PATIENCE_SECONDS} s` : "crashed");
    }
    const rest = value.slice(value.indexOf(" ") + 1);
    if (!value.startsWith("ok ")) throw new Error(rest);
    return rest;
  }
}
