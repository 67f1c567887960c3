import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** A comment with the licence of each package that has code among these files. */
export function licencesFor(files) {
  const folders = files.flatMap((file) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0] ?? []);
  const notices = [...new Set(folders)].map((folder) => {
    const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    return `\n/*! ${name} ${version}\n\n${readFileSync(join(folder, licence), "utf8").trim()}\n*/`;
  });
  return notices.join("");
}
