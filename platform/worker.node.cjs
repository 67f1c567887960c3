exports.startWorker = () => {
  try {
    const file = require("node:path").join(__dirname, "../dist/regcomp-worker.cjs");
    if (!require("node:fs").existsSync(file)) return undefined;
    // The parent's options, such as --input-type, may not suit a file.
    return new (require("node:worker_threads").Worker)(file, { execArgv: [] });
  } catch {
    // A bundle may lack `require` and `__dirname`, and Node's permission model may forbid threads.
    return undefined;
  }
};

exports.parentPort = () => require("node:worker_threads").parentPort;
