import { getSystemErrorMap } from "node:util";

/** grep's exit codes, which every command uses. */
export const enum ExitCode {
  Match = 0,
  NoMatch = 1,
  Error = 2,
}

/** Where Node's words for an error differ from the C library's by more than a capital letter. */
const C_MESSAGES: Record<string, string> = {
  EISDIR: "Is a directory",
  ELOOP: "Too many levels of symbolic links",
  ENAMETOOLONG: "File name too long",
  EIO: "Input/output error",
};

/** An error's message. That of a system call reads as `strerror` has it, without the call's name or path. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno } = error as NodeJS.ErrnoException;
  const known = errno === undefined ? undefined : getSystemErrorMap().get(errno);
  if (known === undefined) return error.message;
  const [code, words] = known;
  return C_MESSAGES[code] ?? words[0].toUpperCase() + words.slice(1);
}

export function isClosedPipe(error: unknown): boolean {
  return (error as NodeJS.ErrnoException | undefined)?.code === "EPIPE";
}
