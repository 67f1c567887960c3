import { join } from "node:path";
import { packageRoot } from "#platform/package-root";

/** The path of a file that ships with the package. */
export function packageFile(...parts: string[]): string {
  return join(packageRoot, ...parts);
}
