import { defineConfig } from "vitest/config";

const onBackend = (backend: string) => ({
  extends: true as const,
  test: { name: backend, env: { REGCOMP_BACKEND: backend }, include: ["{test,conformance}/**/*.test.ts"] },
});

export default defineConfig({
  test: {
    testTimeout: 300_000,
    hookTimeout: 300_000,
    projects: [onBackend("js"), onBackend("native")],
  },
});
