import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly exports?: unknown;
}

/** The file of a module that is named by its path, by its package's folder, or as an installed package. */
export function findModule(specifier: string): string | undefined {
  if (!existsSync(specifier)) return resolveFrom(".", specifier);
  // Node reads a package's "exports" only when it is asked for by name.
  const { name, exports } = manifestIn(specifier) ?? {};
  return name && exports ? resolveFrom(specifier, name) : resolveFrom(".", resolve(specifier));
}

function resolveFrom(folder: string, specifier: string): string | undefined {
  try {
    return createRequire(resolve(folder, "index.js")).resolve(specifier);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_PACKAGE_PATH_NOT_EXPORTED") return undefined;
    // The package is for `import` alone, and Node resolves an import only from the module that makes it.
    const script = `console.log(import.meta.resolve(${JSON.stringify(specifier)}))`;
    const child = spawnSync(process.execPath, ["--input-type=module", "-e", script], { cwd: folder, encoding: "utf8" });
    return child.status === 0 ? fileURLToPath(child.stdout.trim()) : undefined;
  }
}

/** The name and version of the package that holds a file. */
export function packageVersionOf(file: string): string | undefined {
  const folder = dirname(file);
  if (folder === file) return undefined;
  const { name, version } = manifestIn(folder) ?? {};
  if (!name) return packageVersionOf(folder);
  return version && `${name} ${version}`;
}

function manifestIn(folder: string): Manifest | undefined {
  const path = join(folder, "package.json");
  return existsSync(path) ? JSON.parse(new TextDecoder().decode(readFileSync(path))) : undefined;
}
