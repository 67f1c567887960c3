import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { scratchFolder } from "../cli/command.js";
import { needPeer } from "../peers.js";

const pathOf = (name) => fileURLToPath(new URL(`../../${name}`, import.meta.url));
const executablePath = process.env.PATH.split(delimiter)
  .map((folder) => join(folder, "chromium"))
  .find(existsSync);
const folder = scratchFolder();

let server: ReturnType<typeof spawn>;
let address: string;
let browser: Browser;
let page: Page;
let complaints: string[] = [];

beforeAll(async () => {
  if (executablePath === undefined) return;
  server = spawn(process.execPath, [pathOf("playground/serve.mjs"), "--port", "0"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [line] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  [address] = String(line).match(/http:\S+/);
  browser = await chromium.launch({ executablePath });
  page = await browser.newPage({ viewport: { width: 1280, height: 650 } });
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
});

afterAll(async () => {
  await browser?.close();
  server?.kill();
});

beforeEach((context) => {
  needPeer(context, executablePath !== undefined, "chromium");
  complaints = [];
});

afterEach(() => expect(complaints).toEqual([]));

const settled = () => page.waitForSelector('body[aria-busy="false"]');
const texts = (selector) => page.locator(selector).allTextContents();

async function open(state, base = address) {
  await page.goto("about:blank");
  await page.goto(`${base}#${new URLSearchParams(state)}`);
  await settled();
}

async function type(pattern, text) {
  await page.getByLabel("Pattern").fill(pattern);
  await page.getByLabel("Text", { exact: true }).fill(text);
  await settled();
}

test("it opens on an example where RegExp differs, and explains it", async () => {
  await open({});
  expect(await texts('#ours pre mark[title="group 1"]')).toEqual(["getter", "get"]);
  expect(await texts('#regexp pre mark[title="group 1"]')).toEqual(["get", "get"]);
  expect(await page.textContent("#verdict")).toContain("a different answer");
  expect(await texts("#explanation h2")).toEqual(["Meaning", "A RegExp of the same text differs", "How it runs"]);
  if (process.env.REGCOMP_SCREENSHOT) await page.screenshot({ path: pathOf("docs/playground.png") });
});

test("typing, the syntax and the flags change the answer, and the address keeps them", async () => {
  await open({});
  await type("^\\(é\\)b*", "x\nÉb &#%+");
  expect(await texts("#ours .summary")).toEqual(["No match"]);
  await page.getByLabel("Syntax").selectOption("bre");
  await page.getByLabel("REG_ICASE").check();
  await page.getByLabel("REG_NEWLINE").check();
  await settled();
  expect(await texts("#ours pre mark")).toEqual(["É", "b"]);

  await page.reload();
  await settled();
  expect(await page.inputValue("#text")).toBe("x\nÉb &#%+");
  expect(await texts("#ours td")).toEqual(["2–4", '"Éb"', "2–3", '"É"']);
});

test("Perl's syntax has Perl's answers", async () => {
  await open({ pattern: "(?<=x)(?:a|ab)", text: "ab xab", syntax: "perl" });
  expect(await texts("#ours td")).toEqual(["4–5", '"a"']);
});

test("both sides count empty matches alike", async () => {
  await open({ pattern: "a*", text: "baac" });
  expect(await texts(".summary")).toEqual(["3 matches", "3 matches"]);
  expect(await page.textContent("#verdict")).toContain("the same answer");
});

test("a bad pattern gets its message and its place, until it is mended", async () => {
  await open({ pattern: "a(?:b)", text: "ab" });
  expect(await page.textContent("#error p")).toBe("Invalid preceding regular expression (REG_BADRPT)");
  expect(await texts("#error mark")).toEqual(["?"]);
  expect(await texts("#regexp pre mark")).toEqual(["ab"]);
  await type("a(b)", "ab");
  expect(await page.textContent("#error")).toBe("");
});

test("markup in the pattern, the text or the address stays text", async () => {
  const markup = '<img src=x><b id="injected">&amp;</b></textarea></script>';
  for (const pattern of [markup, `${markup}(`]) {
    await open({ pattern, text: markup, syntax: markup, flags: markup });
    expect(await page.locator("img, b").count()).toBe(0);
  }
  await type(markup, markup);
  expect(await texts("#ours pre mark")).toEqual([markup]);
  expect(await texts("#explanation code")).toEqual([markup]);
});

test("a RegExp that does not finish is stopped, and the page goes on", async () => {
  await open({ pattern: "^(a+)+b", text: "a".repeat(60) });
  expect(await texts("#ours .summary")).toEqual(["No match"]);
  expect(await page.textContent("#regexp")).toContain("Stopped");
  await type("a", "a".repeat(20_000));
  expect(await texts("#regexp .summary")).toEqual(["20000 matches; 500 marked, 120 listed"]);
});

test("the page is one file that works without a server", async () => {
  const file = join(folder, "playground.html");
  execFileSync(process.execPath, [pathOf("playground/serve.mjs"), "--out", file]);
  await open({ pattern: "[[:upper:]]+", text: "aΩЖb" }, pathToFileURL(file).href);
  expect(await texts("#ours pre mark")).toEqual(["ΩЖ"]);
});
