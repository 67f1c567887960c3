import type { TestContext } from "vitest";
import { hasProgram, needPeer } from "../peers.js";

const present = "glibcVersionRuntime" in process.report.getReport().header && hasProgram("cc");

/** The C examples are written against glibc. */
export function needCompiler(context: TestContext): void {
  needPeer(context, present, "a C compiler and glibc");
}
