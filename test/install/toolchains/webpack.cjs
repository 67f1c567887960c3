// Usage: node webpack.cjs ENTRY TARGET FOLDER
// What webpack-cli would do, which needs a newer Node than the oldest that we support.
const { resolve } = require("node:path");

const [entry, target, folder] = process.argv.slice(2);
require("webpack")({ mode: "production", entry, target, output: { path: resolve(folder) } }, (error, stats) => {
  if (error) throw error;
  const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true });
  // For a browser, webpack advises against any bundle above 244 KiB. The bundle's size has a test of its own.
  const others = warnings.filter(
    ({ message }) => !/^(\w+ size limit|webpack performance recommendations):/.test(message),
  );
  for (const { message } of [...errors, ...others]) console.error(message);
});
