/**
 * The files in the folder of `path` whose names pass the test that `testFor` makes from the last part of `path`.
 * With `recurse`, those in the folders below come first. A folder that does not exist holds none.
 */
export function listFiles(
  path: string,
  recurse: boolean,
  testFor: (mask: string) => (name: string) => boolean,
): string[];

/** A file as UTF-8, or as Latin-1 if it is not valid UTF-8. */
export function readText(path: string): string;
