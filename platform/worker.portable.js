export function startWorker() {
  return undefined;
}

export function parentPort() {
  throw new Error("regcomp starts workers only in Node");
}
