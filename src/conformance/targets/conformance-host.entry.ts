// The process in which a JavaScript target runs, so that a crash or an endless loop costs one case and not the run.
// Its arguments are `regexp`; or `ours` and this library's URL; or `module`, a URL, `string` or `bytes`, and perhaps
// the name of a class.

import { createInterface } from "node:readline";
import type { Answer, Request } from "../target.js";
import { answerWith, findCInterface, missingFunctions } from "./c-interface.js";
import { findRegExpClass, RegExpAdapter } from "./regexp-class.js";

type Answerer = (request: Request) => Answer | Promise<Answer>;

interface Library {
  readonly answer: Answerer;
  readonly version?: string;
  readonly unsupported?: readonly string[];
}

async function load([kind, url, text, className]: string[]): Promise<Library> {
  const module = kind === "regexp" ? { default: RegExp } : await import(url);
  // Throws if REGCOMP_BACKEND asks for an addon that is missing.
  if (kind === "ours") module.backend();
  const functions = findCInterface(module);
  const missing = missingFunctions(functions);
  if (missing.length === 0 && className === undefined) {
    const answer: Answerer = (request) => answerWith(functions, request);
    return { ...declarationsOf(functions, module), answer: text === "string" ? stringsOnly(answer) : answer };
  }

  const Class = findRegExpClass(module, className);
  if (!Class) throw new Error(`it does not export ${missing.join(", ")}, nor a class like RegExp`);
  if (text === "bytes") throw new Error("a class like RegExp is given strings: leave out :bytes");
  const adapter = new RegExpAdapter(Class);
  const { version, unsupported } = declarationsOf(Class, module, module.default);
  return {
    answer: stringsOnly((request) => adapter.answer(request)),
    version,
    // A class has one syntax. Rewriting a BRE is part of the naive port, and no other class is blamed for its faults.
    unsupported: [...(kind === "regexp" ? [] : ["BRE"]), ...unsupported, ...adapter.unsupported],
  };
}

/** `version` and `unsupported`, each from the first object that has it. */
function declarationsOf(...owners: unknown[]): { version?: string; unsupported: readonly string[] } {
  const find = (key: string): unknown =>
    owners.map((owner) => (owner as Record<string, unknown> | undefined)?.[key]).find((value) => value !== undefined);
  const [version, unsupported = []] = [find("version"), find("unsupported")];
  if (!Array.isArray(unsupported) || !unsupported.every((name) => typeof name === "string")) {
    throw new Error('its "unsupported" must be an array of names, such as ["BRE"]');
  }
  return { version: typeof version === "string" ? version : undefined, unsupported };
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
  const oneLine = (text: string): string => text.replace(/\s+/g, " ");
  let library: Library;
  try {
    library = await load(process.argv.slice(2));
  } catch (error) {
    write(`${oneLine(String(error instanceof Error ? error.message : error))}\n`);
    return;
  }
  write(`${["ready", library.version ?? "", ...(library.unsupported ?? [])].map(oneLine).join("\t")}\n`);
  for await (const line of createInterface({ input: process.stdin })) {
    try {
      write(`${JSON.stringify(await library.answer(JSON.parse(line)))}\n`);
    } catch (error) {
      write(`${JSON.stringify({ failure: `threw ${error}` })}\n`);
    }
  }
  process.exit();
}

void serve();
