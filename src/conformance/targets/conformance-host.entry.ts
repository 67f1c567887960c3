// The process in which a JavaScript target runs, so that a crash or an endless loop costs one case and not the run.
// Its arguments are `regexp`; or `ours` and this library's URL; or `module`, a URL, and `string` or `bytes`.

import { createInterface } from "node:readline";
import type { Answer, Request } from "../target.js";
import { answerWith, findCInterface } from "./c-interface.js";
import { answerWithRegExp } from "./naive-port.js";

type Answerer = (request: Request) => Answer | Promise<Answer>;

async function load([kind, url, text]: string[]): Promise<Answerer> {
  if (kind === "regexp") return stringsOnly(answerWithRegExp);
  const module = await import(url);
  // Throws if REGCOMP_BACKEND asks for an addon that is missing.
  if (kind === "ours") module.backend();
  const library = findCInterface(module);
  const answer: Answerer = (request) => answerWith(library, request);
  return text === "string" ? stringsOnly(answer) : answer;
}

function stringsOnly(answer: Answerer): Answerer {
  return (request) => {
    const raw = request.bytes && request.locale !== "C" && /[\x80-\xff]/.test(request.pattern + request.subject);
    return raw ? { skip: "raw bytes, for a target that takes strings" } : answer({ ...request, bytes: false });
  };
}

async function serve(): Promise<void> {
  const write = process.stdout.write.bind(process.stdout);
  // Whatever the module prints must not be taken for an answer.
  process.stdout.write = process.stderr.write.bind(process.stderr) as typeof process.stdout.write;
  let answer: Answerer;
  try {
    answer = await load(process.argv.slice(2));
  } catch (error) {
    write(`${String(error instanceof Error ? error.message : error).replace(/\s+/g, " ")}\n`);
    return;
  }
  write("ready\n");
  for await (const line of createInterface({ input: process.stdin })) {
    try {
      write(`${JSON.stringify(await answer(JSON.parse(line)))}\n`);
    } catch (error) {
      write(`${JSON.stringify({ failure: `threw ${error}` })}\n`);
    }
  }
  process.exit();
}

void serve();
