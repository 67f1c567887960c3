// A target in another process, which takes one JSON request a line and gives one JSON answer a line.
// When it crashes or hangs, that request fails and the next one starts it again.

import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { isSpan } from "../case.js";
import { escapeUnits } from "../notation.js";
import { quote } from "../readers/reader.js";
import type { Answer, Request } from "../target.js";

export interface Launch {
  readonly command: string;
  /** If absent, `command` is a line for the shell. */
  readonly args?: readonly string[];
  readonly env?: NodeJS.ProcessEnv;
  /** The program first prints why it cannot work, or `ready`, its version and what it lacks, between tabs. */
  readonly greets?: boolean;
}

/** Starting up is not a case's work. A greeting ends it; without one, the first case gets a little longer. */
const GREETING_TIME = 60_000;
const STARTUP_TIME = 3000;

/** The shell's exit codes for a command that it cannot execute or find. */
const NOT_RUNNABLE = [126, 127];

type Reply = { readonly line: string } | { readonly ended: string; readonly unstartable?: boolean };

export class Program {
  /** What the program has said about itself. */
  version: string | undefined;
  unsupported: readonly string[] = [];
  private child: Child | undefined;
  private hasAnswered = false;

  constructor(
    private readonly launch: Launch,
    private readonly timeout: number,
  ) {}

  /** Throws if the program says that it cannot work. */
  async start(): Promise<Child> {
    const child = new Child(this.launch);
    const greeting = this.launch.greets ? await child.next(GREETING_TIME) : { line: "ready" };
    const [word, version, ...unsupported] = "line" in greeting ? greeting.line.split("\t") : [];
    if (word === "ready") {
      this.version ||= version || undefined;
      this.unsupported = unsupported;
      this.child = child;
      return child;
    }
    child.stop();
    throw new Error("line" in greeting ? greeting.line : greeting.ended);
  }

  async ask(request: Request): Promise<Answer> {
    const fresh = !this.child?.running;
    const child = this.child?.running ? this.child : await this.start();
    child.send(request);
    const reply = await child.next(this.timeout, fresh && !this.launch.greets ? STARTUP_TIME : 0);
    const fields = "line" in reply ? parseObject(reply.line) : {};
    const answer = answerIn(fields);
    if (answer) {
      if (typeof fields.version === "string") this.version = fields.version;
      this.hasAnswered = true;
      return answer;
    }
    // After a stray line, later answers could belong to the wrong requests.
    this.close();
    if ("line" in reply) return { failure: `printed ${quote(reply.line)}, which is not an answer` };
    if (reply.unstartable && !this.hasAnswered) throw new Error(`cannot run ${this.launch.command}: ${reply.ended}`);
    return { failure: reply.ended };
  }

  close(): void {
    this.child?.stop();
    this.child = undefined;
  }
}

const children = new Set<Child>();

function stopChildren(): void {
  for (const child of children) child.stop();
}

class Child {
  private readonly process: ChildProcessWithoutNullStreams;
  /** A shell's own children die with it only if they are in a process group of their own. */
  private readonly grouped: boolean;
  private readonly lines: string[] = [];
  private end: Reply | undefined;
  private stderr = "";
  private wake: (() => void) | undefined;

  constructor({ command, args, env }: Launch) {
    this.grouped = !args && process.platform !== "win32";
    this.process = spawn(command, args ?? [], { env, shell: !args, detached: this.grouped });
    if (children.size === 0) process.on("exit", stopChildren);
    children.add(this);

    const { stdin, stdout, stderr } = this.process;
    // A broken pipe means that the program has ended, which "close" reports.
    stdin.on("error", () => {});
    stderr.setEncoding("utf8").on("data", (text: string) => {
      this.stderr = (this.stderr + text).slice(-4096);
    });
    createInterface({ input: stdout }).on("line", (line) => {
      if (line.trim() !== "") this.lines.push(line);
      this.wake?.();
    });
    this.process.on("error", (error) => this.ended(error.message, true));
    this.process.on("close", (code, signal) => {
      const lines = this.stderr.trim().split(/\r?\n/);
      const said = lines.findLast((line) => /error/i.test(line)) ?? lines.at(-1);
      const how = signal ? `crashed with ${signal}` : `exited with code ${code}`;
      this.ended(said ? `${how}: ${said.trim().slice(0, 200)}` : how, NOT_RUNNABLE.includes(code ?? 0));
    });
    // An idle target does not keep Node alive; the timer of a pending request does.
    for (const handle of [this.process, stdin, stdout, stderr]) (handle as { unref?(): void }).unref?.();
  }

  get running(): boolean {
    return this.end === undefined;
  }

  send(request: Request): void {
    this.stderr = "";
    this.process.stdin.write(`${JSON.stringify(request).replace(/[\x7f-\uffff]/g, escapeUnits)}\n`);
  }

  next(timeout: number, grace = 0): Promise<Reply> {
    return new Promise((resolve) => {
      const settle = (reply: Reply): void => {
        clearTimeout(timer);
        this.wake = undefined;
        resolve(reply);
      };
      const timer = setTimeout(() => settle({ ended: `timed out: no answer within ${timeout} ms` }), timeout + grace);
      this.wake = () => {
        const line = this.lines.shift();
        if (line !== undefined) settle({ line });
        else if (this.end) settle(this.end);
      };
      this.wake();
    });
  }

  stop(): void {
    if (!children.delete(this)) return;
    if (children.size === 0) process.off("exit", stopChildren);
    const { pid, stdin, stdout, stderr } = this.process;
    try {
      if (this.grouped && pid !== undefined) process.kill(-pid, "SIGKILL");
      else this.process.kill("SIGKILL");
    } catch {
      // It has ended already.
    }
    for (const stream of [stdin, stdout, stderr]) stream.destroy();
  }

  private ended(ended: string, unstartable: boolean): void {
    this.end ??= { ended, unstartable };
    this.wake?.();
    this.stop();
  }
}

function parseObject(line: string): Record<string, unknown> {
  try {
    return JSON.parse(line) ?? {};
  } catch {
    return {};
  }
}

function answerIn({ match, nsub, error, skip, failure }: Record<string, unknown>): Answer | undefined {
  if (typeof failure === "string") return { failure };
  if (typeof skip === "string") return { skip };
  if (error === "REG_NOMATCH") return { match: null };
  if (typeof error === "string") return { error };
  if (match !== null && !(Array.isArray(match) && match.every(isSpan))) return undefined;
  return typeof nsub === "number" ? { match, nsub } : { match };
}
