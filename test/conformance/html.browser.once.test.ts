import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { formatReport, readTable, runTable } from "../../src/conformance/index.js";
import { needPeer } from "../peers.js";

const executablePath = process.env.PATH.split(delimiter)
  .map((folder) => join(folder, "chromium"))
  .find(existsSync);

const MARKUP = `</title></dd><img/src=x/onerror=alert(1)>"&amp;`;
const table = readTable(
  [
    `E ${MARKUP} ${"long".repeat(80)} NOMATCH # ${MARKUP}`,
    "[9.1/leftmost posix]\nE x x (0,1)",
    "[9.1/longest posix]\nE x|xy xy (0,2)\nE x+ x (0,1)",
    `[${MARKUP} undefined]\nE x x NOMATCH`,
    MARKUP,
  ].join("\n"),
  MARKUP,
  "regcomp",
);
const targets = ["first", MARKUP, "third", "fourth"].map((name, index) => ({
  name,
  version: index === 0 ? "lib 1.0" : MARKUP,
  text: "string",
  ask: ({ subject }) => (index === 3 ? { skip: MARKUP } : { match: [[0, index === 0 ? 1 : subject.length]] }),
}));

async function openReport(context, options) {
  needPeer(context, executablePath !== undefined, "chromium is not installed");
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  const page = await browser.newPage(options);
  const runs = await Promise.all(targets.map((target) => runTable(table, target)));
  await page.setContent(formatReport(runs, { format: "html" }));
  return page;
}

test("a cell opens its cases, and users' text stays text", async (context) => {
  const page = await openReport(context, {});
  const [row, open] = [(text) => page.locator("tr", { hasText: text }), page.locator(":popover-open")];
  expect(await row("9.1/longest").locator("td").allInnerTexts()).toEqual([
    "1/2\n1 failed",
    "2/2",
    "2/2",
    "–\n2 skipped",
  ]);
  expect(await page.getByText("x|xy").first().isVisible()).toBe(false);

  await row("9.1/longest").getByRole("button").first().click();
  expect(await open.innerText()).toMatch(/first \(lib 1\.0\).*x\|xy.*nmatch\s+1.*expected\s+\(0,2\)\s+got\s+\(0,1\)/s);
  await page.keyboard.press("Escape");
  expect(await open.count()).toBe(0);

  await page.locator("tr").last().getByRole("button").nth(1).click();
  expect(await open.locator("dd").first().innerText()).toBe(MARKUP);
  await open.getByRole("button", { name: "Close" }).click();
  expect(await page.locator("img, script").count()).toBe(0);
  expect(await page.title()).toContain(MARKUP);

  await page.getByLabel("only the rows with a failure").check();
  expect([await row("9.1/leftmost").isVisible(), await row("9.1/longest").isVisible()]).toEqual([false, true]);
});

test.for(["light", "dark"])("on a phone, in %s colours, it fits and can be read", async (colorScheme, context) => {
  const page = await openReport(context, { colorScheme, viewport: { width: 360, height: 700 } });
  await page.locator("tr").last().getByRole("button").first().click();
  const { overflows, colours } = await page.evaluate(() => {
    const backgroundOf = (element) => {
      const colour = getComputedStyle(element).backgroundColor;
      return colour === "rgba(0, 0, 0, 0)" ? backgroundOf(element.parentElement) : colour;
    };
    return {
      overflows: Array.from(
        document.querySelectorAll("html, :popover-open"),
        (box) => box.scrollWidth > box.clientWidth,
      ),
      colours: Array.from(document.querySelectorAll("td button, small, summary, dt, dd, th, p"), (element) => [
        getComputedStyle(element).color,
        backgroundOf(element),
      ]),
    };
  });
  expect(overflows).toEqual([false, false]);
  // WCAG's relative luminance, plus the 0.05 that its ratio adds.
  const luminance = (colour) => {
    const [r, g, b] = colour.match(/\d+/g).map((c) => (c <= 10 ? c / 3294.6 : ((c / 255 + 0.055) / 1.055) ** 2.4));
    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
  };
  for (const pair of colours) {
    const [dark, light] = pair.map(luminance).sort((a, b) => a - b);
    expect(light / dark, String(pair)).toBeGreaterThan(4.5);
  }
});
