/** The system's own browsers. Puppeteer drives two, and WebKit only has to open an address. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:net";
import { delimiter, join } from "node:path";
import puppeteer from "puppeteer-core";
import { onTestFinished, vi } from "vitest";

const find = (...names) =>
  names.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name))).find(existsSync);

/** Starting can be slow while other tests run. */
const timeout = 300_000;

export const CHROMIUM = {
  name: "chromium",
  path: find("chromium"),
  launch: (isDark = false) =>
    puppeteer.launch({
      executablePath: CHROMIUM.path,
      timeout,
      // The sandbox cannot start as root, as in a container.
      args: [
        `--blink-settings=preferredColorScheme=${isDark ? 0 : 1}`,
        ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
      ],
    }),
};

/** It takes its colour scheme only at launch. */
export const FIREFOX = {
  name: "firefox",
  path: find("firefox-esr", "firefox"),
  launch: (isDark = false) =>
    puppeteer.launch({
      browser: "firefox",
      executablePath: FIREFOX.path,
      timeout,
      extraPrefsFirefox: { "layout.css.prefers-color-scheme.content-override": isDark ? 0 : 1 },
    }),
};

async function freePort() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function openInWebKit(url) {
  const port = await freePort();
  const options = { detached: true, stdio: "ignore" } as const;
  const driver = spawn("xvfb-run", ["--auto-servernum", "WebKitWebDriver", `--port=${port}`], options);
  // The display, the driver and the browser are one process group.
  onTestFinished(() => void process.kill(-driver.pid));
  const post = async (path, body) => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method: "POST", body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.message}`);
    return value;
  };
  await vi.waitFor(() => fetch(`http://127.0.0.1:${port}/status`), { timeout, interval: 200 });
  const { sessionId } = await post("/session", { capabilities: { alwaysMatch: { pageLoadStrategy: "none" } } });
  await post(`/session/${sessionId}/url`, { url });
}

const withPuppeteer = ({ name, path, launch }) => ({
  name,
  missing: path === undefined ? `needs ${name} on the PATH` : undefined,
  async open(url) {
    const browser = await launch();
    onTestFinished(() => browser.close());
    await (await browser.newPage()).goto(url, { timeout });
  },
});

/** Each keeps an address open until the running test ends. */
export const ENGINES = [
  withPuppeteer(CHROMIUM),
  withPuppeteer(FIREFOX),
  {
    name: "webkit",
    missing: find("WebKitWebDriver") && find("xvfb-run") ? undefined : "needs WebKitWebDriver and xvfb-run on the PATH",
    open: openInWebKit,
  },
];
