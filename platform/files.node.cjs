// Asked for late, and of `process` first: an ES module that a bundler makes has no `require`.
const fs = () => process.getBuiltinModule?.("node:fs") ?? require("node:fs");
const buffer = () => process.getBuiltinModule?.("node:buffer") ?? require("node:buffer");
const sep = process.platform === "win32" ? "\\" : "/";

function filesIn(prefix, recurse, test) {
  const { readdirSync, statSync } = fs();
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
  const { existsSync } = fs();
  const prefix = path.slice(0, Math.max(path.lastIndexOf("/"), path.lastIndexOf(sep)) + 1);
  return existsSync(prefix || ".") ? filesIn(prefix, recurse, testFor(path.slice(prefix.length))) : [];
};

exports.readText = (path) => {
  const bytes = fs().readFileSync(path);
  return bytes.toString(buffer().isUtf8(bytes) ? "utf8" : "latin1");
};
