exports.startWorker = () => undefined;

exports.parentPort = () => {
  throw new Error("regcomp starts workers only in Node");
};
