import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

async function bundle(entry, define = {}) {
  const options = { bundle: true, minify: true, write: false, platform: "browser", target: "es2022", define };
  const { outputFiles } = await build({ ...options, entryPoints: [pathOf(entry)] });
  return outputFiles[0].text;
}

const hashOf = (code) => `'sha256-${createHash("sha256").update(code).digest("base64")}'`;

/** The playground as one HTML file that loads nothing else. */
export async function buildPage() {
  const style = await bundle("style.css");
  const script = await bundle("src/main.ts", { WORKER_SOURCE: JSON.stringify(await bundle("src/worker.ts")) });
  const policy = `default-src 'none'; img-src data:; worker-src blob:; style-src ${hashOf(style)}; script-src ${hashOf(script)} 'wasm-unsafe-eval'`;
  const parts = {
    policy: `<meta http-equiv="Content-Security-Policy" content="${policy}">`,
    style: `<style>${style}</style>`,
    script: `<script>${script}</script>`,
  };
  const page = await readFile(pathOf("page.html"), "utf8");
  return page.replace(/<!-- (\w+) -->/g, (_, name) => parts[name]);
}
