import { regexecLines } from "../../dist/index.js";
import { open as openCalls } from "./regcomp.mjs";

export const version = "";

export const subjectType = () => process.env.SUBJECT;

export function open(job) {
  const { nmatch } = job;
  const width = 3 + 2 * nmatch;
  return {
    compile: openCalls(job).compile,
    matchLines(re, text) {
      const lines = regexecLines(re, text, nmatch);
      let span = 0;
      for (let at = 3; nmatch > 0 && at < lines.length; at += width) {
        for (let i = 0; i < nmatch; i++) span += (i + 1) * (lines[at + 2 * i + 1] - lines[at + 2 * i]);
      }
      return { count: lines.length / width, span };
    },
  };
}
