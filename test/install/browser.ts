import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { afterAll, type TestContext } from "vitest";
import { CHROMIUM } from "../browsers.js";
import { needPeer } from "../peers.js";

let browser: ReturnType<typeof CHROMIUM.launch> | undefined;
afterAll(async () => (await browser)?.close());

/** Serves `folder` to Chromium, with `page` in place of its index.html if given, and parses the first line that is logged. */
export async function loggedInBrowser(context: TestContext, folder: string, page?: string): Promise<unknown> {
  needPeer(context, CHROMIUM.path !== undefined, "needs chromium on the PATH");
  browser ??= CHROMIUM.launch();
  const server = createServer(({ url }, response) => {
    const isScript = url.endsWith("js");
    response.setHeader("Content-Type", `text/${isScript ? "javascript" : "html"}; charset=utf-8`);
    response.end(isScript ? readFileSync(join(folder, url)) : (page ?? readFileSync(join(folder, "index.html"))));
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const tab = await (await browser).newPage();
  try {
    const line = await new Promise<string>((resolve, reject) => {
      tab.on("console", (message) => resolve(message.text())).on("pageerror", reject);
      tab.goto(`http://127.0.0.1:${server.address().port}/`).catch(reject);
    });
    return JSON.parse(line);
  } finally {
    await tab.close();
    server.close();
  }
}
