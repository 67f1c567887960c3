// Usage: node webpack.cjs ENTRY TARGET FOLDER
// What webpack-cli would do, which needs a newer Node than the oldest that we support.
const { resolve } = require("node:path");

const [entry, target, folder] = process.argv.slice(2);
require("webpack")({ mode: "production", entry, target, output: { path: resolve(folder) } }, (error, stats) => {
  if (error) throw error;
  const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true });
  for (const { message } of [...errors, ...warnings]) console.error(message);
});
