import type { TestContext } from "vitest";

export const THOROUGH = Boolean(process.env.REGCOMP_THOROUGH);

/** Skips the running test, saying why, unless REGCOMP_THOROUGH is set. */
export function needThorough(context: TestContext, reason: string): void {
  if (THOROUGH) return;
  const message = `${reason}, so it runs only with REGCOMP_THOROUGH=1`;
  console.warn(`skipped "${context.task.name}": ${message}`);
  context.skip(message);
}
