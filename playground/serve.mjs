// Builds the playground and serves it to this machine, or with --out writes it to a file.
import { once } from "node:events";
import { writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { Command } from "commander";
import { buildPage } from "./build.mjs";

const USUAL_PORT = 8173;

async function serve(page, port) {
  const server = createServer((request, response) => {
    const found = ["/", "/index.html"].includes(request.url.split("?")[0]);
    response.writeHead(found ? 200 : 404, { "content-type": "text/html; charset=utf-8", "cache-control": "no-store" });
    response.end(found ? page : "Not found");
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  console.log(`The playground is at http://127.0.0.1:${server.address().port}/`);
}

const program = new Command("npm run playground --")
  .option("--port <number>", `0 for any free one (default: $PORT, or ${USUAL_PORT} if that is free)`, process.env.PORT)
  .option("--out <file>", "write the page to a file, which works without a server")
  .parse();
const { port, out } = program.opts();

try {
  const page = await buildPage();
  if (out !== undefined) await writeFile(out, page);
  else if (port !== undefined) await serve(page, Number(port));
  else await serve(page, USUAL_PORT).catch(() => serve(page, 0));
} catch (error) {
  program.error(`playground: ${error.message}`, { exitCode: 2 });
}
