import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Browser, Page } from "puppeteer-core";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { CHROMIUM, FIREFOX } from "../browsers.js";
import { scratchFolder } from "../cli/command.js";
import { needPeer } from "../peers.js";
import { CONTRASTS } from "./contrasts.js";

const pathOf = (name) => fileURLToPath(new URL(`../../${name}`, import.meta.url));
const folder = scratchFolder();
const DESKTOP = { width: 1280, height: 760 };
const PHONE = { width: 360, height: 740 };

let server: ReturnType<typeof spawn>;
let address: string;
let browser: Browser;
let page: Page;
let complaints = [];

beforeAll(async () => {
  server = spawn(process.execPath, [pathOf("playground/serve.mjs"), "--port", "0"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [line] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  [address] = String(line).match(/http:\S+/);
});

afterAll(() => server?.kill());

const settled = () => page.waitForSelector('body[aria-busy="false"]');
const texts = (selector) => page.$$eval(selector, (nodes) => nodes.map((node) => node.textContent));
const text = async (selector) => (await texts(selector)).join("");
const contentOf = (selector) => page.$eval(selector, (node) => node.value);
const ticked = () => page.$$eval("#flags :checked", (boxes) => boxes.map((box) => box.value));
const enabled = () => page.$$eval("#flags :enabled", (boxes) => boxes.map((box) => box.value));
const linkTo = (state, base = address) => `${base}#${new URLSearchParams(state)}`;

/** In a new tab, whose storage is empty. */
async function openLink(link, viewport = DESKTOP) {
  const old = page;
  page = await browser.newPage();
  await old?.close();
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  await page.setViewport(viewport);
  await page.goto(link);
  await settled();
}

const open = (state, viewport = DESKTOP) => openLink(linkTo(state), viewport);

/** Runs in the page. */
function paste(node, value) {
  node.value = value;
  node.dispatchEvent(new Event("input", { bubbles: true }));
}

async function fill(pattern, subject) {
  await page.$eval("#text", paste, subject);
  await page.$eval("#pattern", paste, pattern);
}

async function reload() {
  await page.reload();
  await settled();
}

async function expectReadable() {
  await open({ pattern: "(a)(b)(c)(d)(e)(f)(g|gh)x?\\d?", text: "abcdefghx abcdefg\r", syntax: "ere" });
  const withMatches = await page.evaluate(CONTRASTS);
  expect(new Set(withMatches.map(({ className }) => className).filter((name) => /^colour/.test(name))).size).toBe(7);
  await open({ pattern: "a\\{3,1\\}\n", syntax: "bre" });
  expect([...withMatches, ...(await page.evaluate(CONTRASTS))].filter(({ contrast }) => contrast < 4.5)).toEqual([]);
}

describe.each([CHROMIUM, FIREFOX])("in $name", ({ name, path, launch }) => {
  async function start(isDark) {
    await browser?.close();
    page = undefined;
    browser = path && (await launch(isDark));
  }
  beforeAll(() => start(false));
  afterAll(async () => {
    await browser?.close();
    browser = undefined;
  });
  beforeEach((context) => {
    needPeer(context, path !== undefined, name);
    complaints = [];
  });
  afterEach(() => expect(complaints).toEqual([]));

  test("it opens on an example where RegExp differs, and explains it", async () => {
    await open({});
    expect(await texts('#ours pre mark[title="group 1"]')).toEqual(["getter", "get"]);
    expect(await texts('#regexp pre mark[title="group 1"]')).toEqual(["get", "get"]);
    expect(await text("#verdict")).toContain("a different answer");
    expect(await texts("#explanation h2")).toEqual(["Meaning", "A RegExp of the same text differs", "How it runs"]);
    // `REGCOMP_SCREENSHOT=1 npm run test:browser` renews the manual's picture.
    if (process.env.REGCOMP_SCREENSHOT && name === "chromium") {
      await page.screenshot({ path: pathOf("docs/playground.png") });
    }
  });

  test("typing, the syntax and the flags change the answer, and a link keeps them", async () => {
    await open({});
    await fill("^\\(é\\)b*", "x\nÉb &#%+");
    await settled();
    expect(await texts("#ours .summary")).toEqual(["No match"]);
    await page.select("#syntax", "bre");
    await page.click('[value="icase"]');
    await page.click('[value="newline"]');
    await settled();
    expect(await texts("#ours pre mark")).toEqual(["É", "b"]);

    await openLink(await page.evaluate("location.href"));
    expect(await contentOf("#text")).toBe("x\nÉb &#%+");
    expect(await texts("#ours td")).toEqual(["2–4", '"Éb"', "2–3", '"É"']);
  });

  test.each(["perl", "pcre"])("the syntax %s has Perl's answers, and is explained", async (syntax) => {
    await open({ pattern: "(?<=x)(?:a|ab)\\p{Emoji}?", text: "ab xab", syntax });
    expect(await texts("#ours td")).toEqual(["4–5", '"a"']);
    expect(await text("#explanation")).toMatch(/start of a look-behind.*Not POSIX.*POSIX has no look-behind/);
  });

  test("both sides count empty matches alike, and say so", async () => {
    await open({ pattern: "a*", text: "baac" });
    expect(await texts(".summary")).toEqual([
      "3 matches",
      "3 matches, not counting 1 empty one straight after a match",
    ]);
    expect(await text("#verdict")).toContain("the same answer");
  });

  test.each([500, 20_000])("a difference after %i equal matches is found, and can be shown", async (count) => {
    await open({ pattern: "a|ab", text: `${"a ".repeat(count)}ab` });
    expect(await text("#verdict")).toContain(`a different answer on this text: 1 difference, at offset ${2 * count}`);
    await page.click("#difference");
    expect(await texts("#ours .current code")).toEqual(['"ab"']);
    expect(await texts("#regexp .current code")).toEqual(['"a"']);
    const isInView = (row) => {
      const [inner, outer] = [row, row.closest(".list")].map((node) => node.getBoundingClientRect());
      return inner.top >= outer.top && inner.bottom <= outer.bottom + 1;
    };
    expect(await page.$eval("#ours .current", isInView)).toBe(true);
  });

  test("matches are paired by their place in the text", async () => {
    await open({ pattern: "x|[[:digit:]]", text: "1 x x x" });
    expect(await texts("#ours .differs > *")).toEqual(["match 1", "0–1", '"1"', "only here"]);
    expect(await texts("#regexp .differs")).toEqual([]);
  });

  test("every match, group and step can be read", async () => {
    await open({ pattern: "([a-z])([0-9]+)()", text: Array.from({ length: 600 }, (_, i) => `n${i}`).join(" ") });
    const read = [];
    for (let i = 0; i < 3; i++) {
      const listed = await texts("#ours tr:first-child code");
      expect(await text("#ours pre")).toContain(JSON.parse(listed.at(-1)));
      read.push(...listed);
      await page.click("#next");
    }
    expect(read).toEqual(Array.from({ length: 600 }, (_, i) => `"n${i}"`));

    await open({ pattern: "(.)".repeat(1100), text: `${"a".repeat(1099)}z` });
    await page.click("#next");
    expect(await texts("#ours tr:last-child > *")).toEqual(["group 1100", "1099–1100", '"z"']);
    await page.$eval("#explanation button", (button) => {
      while (button.isConnected) button.click();
    });
    expect(await text("#explanation")).toContain("end of group 1100");
  });

  test.each([
    ["matches", "line"],
    ["error", "a{3,1}"],
  ])("while a slow pattern runs, the page says so and drops the old %s", async (_, pattern) => {
    await open({ pattern, text: "line" });
    await fill("(.*)(.*)(.*)\\1\\2\\3x", Array.from({ length: 100 }, (_, i) => `line ${i} of the text`).join("\n"));
    expect(await text("#verdict")).toBe("Working…");
    await page.waitForFunction('document.getElementById("ours").textContent === "Searching…"');
    const shown = await texts("#verdict, #error, #regexp");
    expect(shown).toEqual(["", "Working…", "Searching…"]);

    await fill("b", "abc");
    await settled();
    expect(await texts("#ours td")).toEqual(["1–2", '"b"']);
  });

  test("a RegExp that does not finish is stopped, and the page says what was not compared", async () => {
    await open({ pattern: "(a?){60}a{60}b", text: "a".repeat(200) });
    expect(await texts("#ours .summary")).toEqual(["No match"]);
    expect(await text("#regexp")).toContain("Stopped");
    expect(await text("#verdict")).toBe("Not compared: RegExp has no answer.");
    expect(await text("#explanation")).toContain("The comparison was stopped");
  });

  test("the examples are still found when RegExp is stopped on the user's text", async () => {
    await open({ pattern: "^(a+)+b|x|xy", text: "a".repeat(60) });
    expect(await text("#regexp")).toContain("Stopped");
    expect(await text("#explanation")).toContain('On "xy"');
  });

  test("a bad pattern gets its cause and its place, until it is mended", async () => {
    await open({ pattern: "a(?:b)", text: "ab" });
    expect(await texts("#error p")).toEqual([
      expect.stringContaining('"?" has nothing to repeat at the start of a group'),
      "Invalid preceding regular expression (REG_BADRPT)",
    ]);
    expect(await texts("#error mark")).toEqual(["?"]);
    expect(await texts("#regexp pre mark")).toEqual(["ab"]);
    await fill("a(b)", "ab");
    await settled();
    expect(await text("#error")).toBe("");
  });

  test("what is typed just before a reload is kept", async () => {
    await open({ pattern: "a", text: "old" });
    const typeAndReload = (node) => {
      node.value = "new";
      node.dispatchEvent(new Event("input", { bubbles: true }));
      setTimeout(() => node.ownerDocument.location.reload());
    };
    await Promise.all([page.waitForNavigation(), page.$eval("#text", typeAndReload)]);
    await settled();
    expect(await contentOf("#text")).toBe("new");

    await page.evaluate('location.hash = "pattern=b&text=link"');
    await page.waitForFunction('document.getElementById("text").value === "link"');
  });

  test("a text too long for the address survives a reload, and both the page and its link say what is missing", async () => {
    const long = `${"é, and a line of text\n".repeat(6000)}end`;
    await open({});
    await fill("end", long);
    await settled();
    expect(await text("#notice")).toMatch(/text is too long for the address.*keeps it across a reload/);
    await reload();
    expect((await contentOf("#text")) === long).toBe(true);
    expect(await text("#notice")).toContain("too long for the address");

    await openLink(await page.evaluate("location.href"));
    expect(await contentOf("#pattern")).toBe("end");
    expect(await text("#notice")).toBe("This link lacks its text, which was too long for an address.");
  });

  test("a text that the tab cannot store either gets a warning", async () => {
    await open({});
    await page.evaluate(`for (let size = 1 << 22, key = 0; size > 1000; ) {
      try { sessionStorage.setItem(key++, "x".repeat(size)); } catch { size >>= 1; }
    }`);
    await fill("end", "a line\n".repeat(20_000));
    await settled();
    expect(await text("#notice")).toContain("A reload will lose it");
    await fill("end", "short");
    await settled();
    expect(await text("#notice")).toBe("");
  });

  test("a flag that does nothing is switched off until it works again, and each shows its meaning", async () => {
    await open({ pattern: "a+", text: "aa", flags: "minimal" });
    expect(await text("#flags")).toContain("REG_ICASE ignore case");
    await page.select("#syntax", "literal");
    expect([await enabled(), await ticked()]).toEqual([["icase"], []]);
    await page.select("#syntax", "ere");
    expect(await ticked()).toEqual(["minimal"]);
    await page.click('[value="glibc"]');
    expect(await enabled()).not.toContain("minimal");
    expect(await text("#flags")).toContain("no effect with REG_GLIBC");
  });

  test("Enter leaves the pattern alone, and a newline that is in it or in a match shows", async () => {
    await open({ pattern: "", text: "a\nb" });
    await page.type("#pattern", "\\n");
    await page.keyboard.press("Enter");
    await settled();
    expect(await contentOf("#pattern")).toBe("\\n");
    expect(await page.$eval("#ours pre mark", (node) => node.getBoundingClientRect().width)).toBeGreaterThan(4);
    await fill("a\n", "a\nb");
    expect(await text("#pattern-note")).toBe("The pattern ends in a newline.");
  });

  test("nothing widens a phone's page", async () => {
    const long = "x".repeat(400);
    for (const state of [
      { pattern: `${long}(`, text: long, syntax: long, flags: long },
      { pattern: `[[:${long}:]]` },
      { pattern: `(${long}|.)\\d?`, text: long + "é".repeat(2000) },
    ]) {
      await open(state, PHONE);
      expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(PHONE.width);
    }
  });

  test("markup in the pattern, the text or the address stays text", async () => {
    const markup = '<img src=x><b id="injected">&amp;</b></textarea></script>';
    for (const pattern of [`[[:${markup}:]]`, markup]) {
      await open({ pattern, text: markup, syntax: markup, flags: markup });
      expect(await texts("img, b")).toEqual([]);
    }
    expect(await text("#notice")).toContain("unknown syntax");
    expect(await texts("#ours pre mark")).toEqual([markup]);
    expect(await texts("#explanation code")).toEqual([markup]);
  });

  test("the page is one file that works without a server", async () => {
    const file = join(folder, "playground.html");
    execFileSync(process.execPath, [pathOf("playground/serve.mjs"), "--out", file]);
    await openLink(linkTo({ pattern: "[[:upper:]]+", text: "aΩЖb" }, pathToFileURL(file).href));
    expect(await texts("#ours pre mark")).toEqual(["ΩЖ"]);
  });

  test("all text has a contrast of 4.5 to 1, in light and in dark mode", async () => {
    const isDark = () => page.evaluate('matchMedia("(prefers-color-scheme: dark)").matches');
    await expectReadable();
    expect(await isDark()).toBe(false);
    await start(true);
    await expectReadable();
    expect(await isDark()).toBe(true);
  });
});
