// Shortens the names of internal classes' members in the build for browsers. A user's minifier cannot, since it does not
// know which are internal. Renaming goes by name alone, so a name stays if anything but such a class may have it.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { transform } from "esbuild";
import { parseSync, Visitor } from "rolldown/utils";
import { folderOfPackage } from "../packages.mjs";

/** Files that handle users' objects, or objects that users or another copy of the package see. Their names all stay. */
const EXPOSED = /^(api\/|meta\/(regex|matcher)\.js$|syntax\/errors\.js$)/;
/** So do those in code that reads the host's objects, or a WebAssembly module's exports. */
const FOREIGN = /globalThis|webassembly/i;

const wordsIn = (text) => text.match(/[A-Za-z_$][\w$]*/g) ?? [];

/** The members of the language's and the host's own objects. */
function builtinNames() {
  const lib = join(folderOfPackage("typescript"), "lib");
  const files = readdirSync(lib).filter((name) => /^lib\.(es.*|webworker)\.d\.ts$/.test(name));
  const declarations = files.map((name) => readFileSync(join(lib, name), "latin1")).join("");
  return declarations.match(/(?<=^ +(?:readonly |get |var |function )?)\w+(?=\??[:(<])/gm);
}

/** For each name to shorten, its short name. `modules` have a `fileName` and `code`. */
export function shortNames(modules) {
  const [members, kept, uses] = [new Set(), new Set(builtinNames()), new Map()];
  const keep = (names) => {
    for (const name of names) kept.add(name);
  };
  for (const { fileName, code } of modules) {
    const isExposed = EXPOSED.test(fileName) || FOREIGN.test(code);
    const use = ({ name }) => {
      uses.set(name, (uses.get(name) ?? 0) + 1);
      if (isExposed) kept.add(name);
    };
    const member = ({ key, computed }) => {
      if (computed || key.type !== "Identifier") return;
      members.add(key.name);
      use(key);
    };
    // A string may be a key, or generated code.
    const text = (value) => keep([value, ...(value.match(/(?<=\.)[\w$]+/g) ?? [])]);
    new Visitor({
      PropertyDefinition: member,
      MethodDefinition: member,
      MemberExpression: ({ object, property, computed }) =>
        object.type === "ThisExpression" ? member({ key: property, computed }) : computed || use(property),
      ObjectPattern: ({ properties }) => properties.map(({ key }) => key && use(key)),
      // A plain object may be a table of names, or pass to or from the user.
      ObjectExpression: ({ properties }) => keep(properties.map(({ key }) => key?.name)),
      Literal: ({ value }) => typeof value === "string" && text(value),
      TemplateElement: ({ value }) => text(value.raw),
      TaggedTemplateExpression: ({ quasi }) => keep(quasi.quasis.flatMap(({ value }) => wordsIn(value.raw))),
    }).visit(parseSync(fileName, code).program);
  }

  const letters = [..."etnrisaoclhudfpmgvbywxkjqzETNRISAOCLHUDFPMGVBYWXKJQZ"];
  const free = [...letters, ...letters.flatMap((first) => letters.map((second) => first + second))].filter(
    (name) => !kept.has(name) && !uses.has(name),
  );
  const chosen = [...members].filter((name) => name.length > 2 && !kept.has(name));
  return Object.fromEntries(chosen.sort((a, b) => uses.get(b) - uses.get(a)).map((name, i) => [name, free[i]]));
}

export async function withShortNames(code, names) {
  const present = [...new Set(wordsIn(code))].filter((word) => Object.hasOwn(names, word));
  if (present.length === 0) return code;
  const mangleCache = Object.fromEntries(present.map((name) => [name, names[name]]));
  const mangleProps = new RegExp(`^(${present.join("|")})$`);
  return (await transform(code, { mangleProps, mangleCache, charset: "utf8" })).code;
}
