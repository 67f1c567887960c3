import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { node, ROOT } from "../api/built.js";

const read = (page) => readFileSync(join(ROOT, page), "utf8");
const manual = readdirSync(join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? [`docs/${name}`] : []));

test.each([
  "README.md",
  ..."api conformance fnmatch gnu locales matching pattern-search perl precompiled regexp sets streams syntax tre"
    .split(" ")
    .map((name) => `docs/${name}.md`),
])("the examples in %s print what their comments say", (page) => {
  const examples = Array.from(read(page).matchAll(/^```js\n(.*?)^```/gms), (block) => block[1]);
  expect(examples).not.toEqual([]);
  for (const example of examples) {
    const stdout = Array.from(example.matchAll(/console\.log\(.*?\); \/\/ (.*\n)/g), (line) => line[1]).join("");
    expect(node(["--input-type=module"], example)).toMatchObject({ stdout, stderr: "", status: 0 });
  }
});

function anchorsOf(page) {
  const slug = (title) =>
    title
      .toLowerCase()
      .replace(/[^\w\- ]/g, "")
      .replaceAll(" ", "-");
  return Array.from(read(page).matchAll(/^#+ (.*)/gm), ([, title]) => slug(title));
}

test.each(["README.md", "CONTRIBUTING.md", "SECURITY.md", "bench/README.md", "conformance/README.md", ...manual])(
  "every link in %s leads somewhere",
  (page) => {
    const prose = read(page).replace(/(`+).*?\1/gs, "");
    const broken = Array.from(prose.matchAll(/\]\((?!https?:)([^)\s]+)\)/g), (link) => link[1]).filter((link) => {
      const [file, anchor] = link.split("#");
      const target = file === "" ? page : join(dirname(page), file);
      return !existsSync(join(ROOT, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
    });
    expect(broken).toEqual([]);
  },
);

test("the README leads to every page of the manual", () => {
  expect(manual.filter((page) => !read("README.md").includes(`](${page}`))).toEqual([]);
});
