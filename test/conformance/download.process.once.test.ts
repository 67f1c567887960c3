// Every server and proxy here is one that the test starts on the loopback interface.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { cachedTables, download } from "../../src/conformance/sources/download.js";
import { listen, NO_PROXIES, serve } from "./loopback.js";
import { scratchFolder } from "./scratch.js";

beforeEach(() => {
  for (const name of Object.keys(NO_PROXIES)) vi.stubEnv(name, undefined);
});
afterEach(() => vi.unstubAllEnvs());

const ATT = "E\tx\tx\t(0,1)\n";
const digest = createHash("sha256").update(ATT).digest("hex");
const sourceOf = (...names) => [
  {
    name: "some",
    repository: "owner/project",
    commit: "abc",
    folder: "t/",
    credit: "The project's authors",
    licence: "MIT",
    files: Object.fromEntries(names.map((name) => [name, digest])),
  },
];

test("a download is checked, kept, and not repeated", async () => {
  const { base, asked } = await serve({ "/owner/project/abc/t/a%2B%2B.dat": ATT });
  const [cache, sources] = [scratchFolder(), sourceOf("a++.dat")];
  expect(cachedTables(sources, cache)).toEqual([]);
  expect(await download(sources, `${base}/`, cache)).toEqual([]);
  expect(await download(sources, base, cache)).toEqual([]);
  expect(asked).toHaveLength(1);
  expect(cachedTables(sources, cache)).toMatchObject([{ file: join(cache, "some", "a++.dat"), format: "att" }]);
  expect(readFileSync(join(cache, "CREDITS"), "utf8")).toContain("The project's authors");

  writeFileSync(join(cache, "some/a++.dat"), `${ATT}${ATT}`);
  expect(cachedTables(sources, cache)[0].problems[0].message).toContain("has changed");
  expect(await download(sources, base, cache)).toEqual([]);
  expect(cachedTables(sources, cache)[0].cases).toHaveLength(1);
});

test("a file that is missing or has another digest is named and not kept", async () => {
  const { base } = await serve({ "/owner/project/abc/t/good.dat": ATT, "/owner/project/abc/t/altered.dat": "other" });
  const cache = scratchFolder();
  expect(await download(sourceOf("altered.dat", "absent.dat", "good.dat"), base, cache)).toEqual([
    expect.stringMatching(/altered.dat: its SHA-256 is \w{64}, not /),
    expect.stringMatching(/absent.dat: the server answered 404/),
  ]);
  expect(readdirSync(join(cache, "some"))).toEqual(["good.dat"]);
});

const MANY = sourceOf(...Array.from({ length: 12 }, (_, index) => `${index}.dat`));
const basic = (login) => `Basic ${Buffer.from(login).toString("base64")}`;

test("at most four requests are open at once", async () => {
  let [open, most] = [0, 0];
  const { base } = await listen((_, response) => {
    most = Math.max(most, ++open);
    setTimeout(() => {
      open--;
      response.end(ATT);
    }, 30);
  });
  expect(await download(MANY, base, scratchFolder())).toEqual([]);
  expect(most).toBeGreaterThan(1);
  expect(most).toBeLessThanOrEqual(4);
});

test("a 429 is asked again after its Retry-After, and so are a 503 and a broken connection", async () => {
  const times = [];
  const { base } = await listen((request, response) => {
    const attempt = times.push(performance.now());
    if (attempt === 1) request.socket.destroy();
    else if (attempt === 2) response.writeHead(503, { "retry-after": "0.01" }).end();
    else if (attempt === 3) response.writeHead(429, { "retry-after": "3" }).end("slow down");
    else response.end(ATT);
  });
  expect(await download(sourceOf("a.dat"), base, scratchFolder())).toEqual([]);
  expect(times[3] - times[2]).toBeGreaterThan(2900);
});

test("a server that keeps refusing is not asked for the other files", async () => {
  const { base, asked } = await listen((_, response) => response.writeHead(429, { "retry-after": "0.01" }).end());
  expect(await download(MANY, base, scratchFolder())).toEqual([
    ...Array(4).fill(expect.stringContaining("the server answered 429 Too Many Requests, also when asked again")),
    "and 8 more, which were then not asked for",
  ]);
  expect(asked).toHaveLength(16);
});

test("a mirror gets its password, but no message does, nor a host to which it redirects", async () => {
  const logins = [];
  const other = await listen(({ headers }, response) => logins.push(headers.authorization) && response.end(ATT));
  const { base, asked } = await listen(({ url, headers }, response) => {
    if (headers.authorization !== basic("me:s3cr@t")) response.writeHead(401).end();
    else if (url.includes("moved")) response.writeHead(302, { location: `${other.base}/there` }).end();
    else response.writeHead(404).end();
  });
  const withLogin = `${base.replace("//", "//me:s3cr%40t@")}/raw?token=t0k`;
  expect(await download(sourceOf("moved.dat", "absent.dat"), withLogin, scratchFolder())).toEqual([
    `${base.replace("//", "//***@")}/raw/owner/project/abc/t/absent.dat: the server answered 404 Not Found`,
  ]);
  expect(asked).toContain("/raw/owner/project/abc/t/moved.dat?token=t0k");
  expect(logins).toEqual([undefined]);
});

test.each(["me:s3cret@127.0.0.1", "ftp://me:s3cret@127.0.0.1", "http://me:s3cret/x@127.0.0.1", "http://me:s3cret@"])(
  "the bad address %s is refused without its password",
  async (base) => {
    const { message } = await download(MANY, base, scratchFolder()).catch((error) => error);
    expect(message).toContain("the base address must");
    expect(message).not.toContain("s3cret");
  },
);

test.each(["http_proxy", "HTTP_PROXY"])("%s is followed, unless no_proxy names the host", async (variable) => {
  const mirror = await listen((_, response) => response.end(ATT));
  const proxy = await listen(({ headers }, response) =>
    response.writeHead(headers["proxy-authorization"] === basic("me:pw") ? 200 : 407).end(ATT),
  );
  vi.stubEnv(variable, proxy.base.replace("http://", "me:pw@"));
  expect(await download(sourceOf("a.dat"), mirror.base, scratchFolder())).toEqual([]);
  expect([proxy.asked, mirror.asked]).toEqual([[`${mirror.base}/owner/project/abc/t/a.dat`], []]);

  vi.stubEnv(variable, proxy.base);
  expect(await download(sourceOf("a.dat"), mirror.base, scratchFolder())).toEqual([expect.stringContaining("407")]);
  vi.stubEnv("no_proxy", "127.0.0.1");
  expect(await download(sourceOf("a.dat"), mirror.base, scratchFolder())).toEqual([]);
  expect([proxy.asked.length, mirror.asked.length]).toEqual([2, 1]);
});

test("https_proxy is asked for a tunnel, and its refusal is reported", async () => {
  const [mirror, proxy] = [await serve({}), await serve({})];
  proxy.server.on(
    "connect",
    ({ url }, socket) => proxy.asked.push(url) && socket.end("HTTP/1.1 403 Forbidden\r\n\r\n"),
  );
  vi.stubEnv("https_proxy", proxy.base);
  expect(await download(sourceOf("a.dat"), mirror.base.replace("http:", "https:"), scratchFolder())).toEqual([
    expect.stringMatching(/proxy.*403/i),
  ]);
  expect(proxy.asked).toEqual([new URL(mirror.base).host]);
});

test("a proxy of a kind that cannot be used is named", async () => {
  const { base } = await serve({});
  vi.stubEnv("http_proxy", base.replace("http://", "socks5://me:s3cret@"));
  await expect(download(MANY, base, scratchFolder())).rejects.toThrow(/^http_proxy must .*socks5:\/\/\*\*\*@/);
});
