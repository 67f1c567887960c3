// Usage: node trace.cjs ENTRY FOLDER
// Copies what @vercel/nft finds that ENTRY needs, as a deployment does.
const { cpSync } = require("node:fs");
const { join } = require("node:path");
const { nodeFileTrace } = require("@vercel/nft");

const [entry, folder] = process.argv.slice(2);
nodeFileTrace([entry]).then(({ fileList, warnings }) => {
  for (const { message } of warnings) console.error(message);
  for (const file of fileList) cpSync(file, join(folder, file));
});
