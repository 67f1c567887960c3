import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** What the addon is compiled from. */
export const NATIVE_SOURCES = [
  "binding.gyp",
  ...readdirSync(join(root, "native"), { recursive: true })
    .filter((name) => /\.(cc|h)$/.test(name))
    .map((name) => join("native", name)),
];

/** When the newest file at or under `path` changed, or 0 if there is none. */
function newest(path) {
  if (!existsSync(path)) return 0;
  const stats = statSync(path);
  return stats.isDirectory()
    ? Math.max(0, ...readdirSync(path).map((name) => newest(join(path, name))))
    : stats.mtimeMs;
}

/** Whether `product` is missing, or older than any of `sources`. Paths count from the project's root. */
export function isStale(product, sources) {
  return newest(join(root, product)) <= Math.max(...sources.map((source) => newest(join(root, source))));
}
