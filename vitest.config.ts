import { defineConfig } from "vitest/config";
import { bundledSources } from "./test/bundle-sources.js";

/** A test file belongs to the suite that its name holds, as in `glibc.peer.test.ts`, and otherwise to `quick`. */
const SLOW_SUITES = ["peer", "process", "install", "browser", "kernels", "platforms"];

const filesOf = (suite: string): string => `test/**/*.${suite}.{test,once.test}.ts`;

/** A suite runs on both back ends. A file named `once` does not depend on the back end, or chooses it for itself. */
function projectsOf(suite: string, include: string[], exclude: string[]) {
  return ["js", "native"].map((backend) => ({
    extends: true as const,
    plugins: suite === "quick" ? [bundledSources] : [],
    test: {
      name: `${suite}:${backend}`,
      globalSetup: suite === "quick" ? "test/bundle-sources.ts" : [],
      env: { REGCOMP_BACKEND: backend },
      include,
      exclude: backend === "js" ? exclude : [...exclude, "**/*.once.test.ts"],
    },
  }));
}

export default defineConfig({
  test: {
    testTimeout: 600_000,
    hookTimeout: 600_000,
    // The default leaves one core idle, which on a small machine is half of it.
    maxWorkers: "100%",
    server: { deps: { external: [/\.test-sources/] } },
    projects: [
      ...projectsOf("quick", ["{test,conformance}/**/*.test.ts"], SLOW_SUITES.map(filesOf)),
      ...SLOW_SUITES.flatMap((suite) => projectsOf(suite, [filesOf(suite)], [])),
    ],
  },
});
