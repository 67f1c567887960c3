const { isUtf8 } = require("node:buffer");
const { existsSync, readdirSync, readFileSync, statSync } = require("node:fs");
const { sep } = require("node:path");

function filesIn(prefix, recurse, test) {
  const entries = readdirSync(prefix || ".", { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  // Links to folders are not followed, since they can make a loop.
  const folders = recurse ? entries.filter((entry) => entry.isDirectory()) : [];
  const paths = entries.filter(({ name }) => test(name)).map(({ name }) => prefix + name);
  return [
    ...folders.flatMap(({ name }) => filesIn(prefix + name + sep, recurse, test)),
    ...paths.filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile()),
  ];
}

exports.listFiles = (path, recurse, testFor) => {
  const prefix = path.slice(0, Math.max(path.lastIndexOf("/"), path.lastIndexOf(sep)) + 1);
  return existsSync(prefix || ".") ? filesIn(prefix, recurse, testFor(path.slice(prefix.length))) : [];
};

exports.readText = (path) => {
  const bytes = readFileSync(path);
  return bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
};
