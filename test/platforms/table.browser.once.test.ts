// Our own table, on the package's build for browsers, in each of the three engines.
import { EventEmitter, on } from "node:events";
import { readFileSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { json } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { formatReport, ownTables, runTable } from "../../src/conformance/index.js";
import { ENGINES } from "../browsers.js";
import { listen } from "../conformance/loopback.js";
import { EXPECTED } from "../install/consumers.js";
import { needPeer } from "../peers.js";

const AGENTS = { chromium: /Chrome\//, firefox: /Firefox\//, webkit: /AppleWebKit(?!.*Chrome)/ };
// A script that cannot be parsed reports that, so that the test does not wait.
const PAGE = `<meta charset="utf-8">
<script>onerror = (error) => fetch("/", { method: "POST", body: JSON.stringify({ error }) })</script>
<script src="/job.js"></script>
<script src="/page.js"></script>`;

async function replay(ask) {
  const runs = [];
  for (const text of ["string", "bytes"]) {
    for (const table of ownTables()) runs.push(await runTable(table, { name: text, text, ours: true, ask }));
  }
  return runs;
}

/** Gives the page's address, and a function that replies to its last message and waits for its next. */
async function servePage() {
  const entryPoints = [fileURLToPath(new URL("table-page.js", import.meta.url))];
  const [script] = buildSync({ entryPoints, bundle: true, minify: true, write: false, tsconfigRaw: {} }).outputFiles;
  const files = {
    "/": PAGE,
    "/job.js": readFileSync(new URL("../install/consumer/job.js", import.meta.url)),
    "/page.js": script.text,
  };
  const emitter = new EventEmitter();
  const messages = on(emitter, "message");
  let waiting: ServerResponse | undefined;
  const { base } = await listen(async (request, response) => {
    if (request.method === "POST") return void emitter.emit("message", await json(request), response);
    response.writeHead(200, { "Content-Type": request.url === "/" ? "text/html" : "text/javascript" });
    response.end(files[request.url]);
  });
  async function exchange(reply) {
    waiting?.end(JSON.stringify(reply));
    const [message, response] = (await messages.next()).value;
    waiting = response;
    expect(message.error).toBeUndefined();
    return message;
  }
  return { base, exchange };
}

test.for(ENGINES)("every case passes in $name", async ({ name, missing, open }, context) => {
  needPeer(context, missing === undefined, missing);
  const { base, exchange } = await servePage();
  await open(base);
  expect(await exchange()).toEqual({
    agent: expect.stringMatching(AGENTS[name]),
    done: { ...EXPECTED, backend: "js" },
  });

  // A round trip for each request would be slow. So the table is replayed until it asks nothing new.
  const known = new Map();
  for (;;) {
    const asked = new Map();
    const runs = await replay((request) => {
      const key = JSON.stringify(request);
      if (!known.has(key)) asked.set(key, request);
      return known.get(key) ?? { skip: "not asked yet" };
    });
    if (asked.size === 0) {
      expect(known.size).toBeGreaterThan(2000);
      const unsettled = runs.filter(({ counts, results }) => counts.passed !== results.length);
      return expect(formatReport(unsettled, { verbose: true })).toBe("");
    }
    const { answers } = await exchange([...asked.values()]);
    for (const key of asked.keys()) known.set(key, answers.shift() ?? { failure: "no answer" });
  }
});
