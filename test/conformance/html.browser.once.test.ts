import { expect, onTestFinished, test } from "vitest";
import { formatReport, readTable, runTable } from "../../src/conformance/index.js";
import { CHROMIUM } from "../browsers.js";
import { needPeer } from "../peers.js";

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

async function openReport(context, isDark = false, viewport = { width: 1280, height: 720 }) {
  needPeer(context, CHROMIUM.path !== undefined, "chromium is not installed");
  const browser = await CHROMIUM.launch(isDark);
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.setViewport(viewport);
  const runs = await Promise.all(targets.map((target) => runTable(table, target)));
  await page.setContent(formatReport(runs, { format: "html" }));
  return page;
}

const buttonInLastRow = (number) => `::-p-xpath(((//tr)[last()]//button)[${number}])`;

test("a cell opens its cases, and users' text stays text", async (context) => {
  const page = await openReport(context);
  // biome-ignore lint/performance/useDomNodeTextContent: the test is about what is rendered
  const texts = (selector) => page.$$eval(selector, (nodes) => nodes.map((node) => node.innerText));
  const isVisible = async (selector) => (await page.$(selector)).isVisible();
  const row = (text) => `::-p-xpath(//tr[contains(., "${text}")])`;
  expect(await texts(`${row("9.1/longest")} td`)).toEqual(["1/2\n1 failed", "2/2", "2/2", "–\n2 skipped"]);
  expect(await isVisible('::-p-text("x|xy")')).toBe(false);

  await page.click(`${row("9.1/longest")} button`);
  expect(await texts(":popover-open")).toEqual([
    expect.stringMatching(/first \(lib 1\.0\).*x\|xy.*nmatch\s+1.*expected\s+\(0,2\)\s+got\s+\(0,1\)/s),
  ]);
  await page.keyboard.press("Escape");
  expect(await texts(":popover-open")).toEqual([]);

  await page.click(buttonInLastRow(2));
  expect((await texts(":popover-open dd"))[0]).toBe(MARKUP);
  await page.click(':popover-open ::-p-aria(Close[role="button"])');
  expect(await texts(":popover-open, img, script")).toEqual([]);
  expect(await page.title()).toContain(MARKUP);

  await page.click('::-p-text("only the rows with a failure")');
  expect([await isVisible(row("9.1/leftmost")), await isVisible(row("9.1/longest"))]).toEqual([false, true]);
});

test.for(["light", "dark"])("on a phone, in %s colours, it fits and can be read", async (colorScheme, context) => {
  const page = await openReport(context, colorScheme === "dark", { width: 360, height: 700 });
  expect(await page.evaluate(`matchMedia("(prefers-color-scheme: ${colorScheme})").matches`)).toBe(true);
  await page.click(buttonInLastRow(1));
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
