import { defineConfig } from "vitest/config";

const include = ["{test,conformance}/**/*.test.ts"];

export default defineConfig({
  test: {
    testTimeout: 600_000,
    hookTimeout: 600_000,
    // The default leaves one core idle, which on a small machine is half of it.
    maxWorkers: "100%",
    projects: [
      { extends: true, test: { name: "js", env: { REGCOMP_BACKEND: "js" }, include } },
      {
        extends: true,
        // A test named `once` does not depend on the back end, or chooses it for itself.
        test: { name: "native", env: { REGCOMP_BACKEND: "native" }, include, exclude: ["**/*.once.test.ts"] },
      },
    ],
  },
});
