import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

function run(name, args, input = "") {
  const script = fileURLToPath(new URL(`../../examples/boost/${name}.mjs`, import.meta.url));
  const { stdout, stderr, status } = spawnSync(process.execPath, [script, ...args], { input, encoding: "utf8" });
  return [...(stdout + stderr).trimEnd().split("\n"), status];
}

test("card-number", () => {
  expect(run("card-number", ["1234 5678-90123456", "123456789012345", "1234"])).toEqual([
    "1234567890123456 1234-5678-9012-3456",
    "123456789012345 123-4567-8901-2345",
    "not a card number: 1234",
    1,
  ]);
});

test("ftp-reply", () => {
  expect(run("ftp-reply", ["220 Ready\r\n", "211-Features:", "200", "2200 no"])).toEqual([
    "220: Ready",
    "211 (continues): Features:",
    "200: ",
    "not a reply: 2200 no",
    1,
  ]);
});

test("class-index", () => {
  const source = `class Later;
struct Point { };
// class Commented { };
template <> class Box<pair<int, int>> : Base { const char* s = "class Quoted {"; };
enum class Colour { red };`;
  expect(run("class-index", [], source)).toEqual([
    `Box<pair<int, int>>: line 4, offset ${source.indexOf("Box")}`,
    `Point: line 2, offset ${source.indexOf("Point")}`,
    0,
  ]);
});

test("highlight", () => {
  expect(run("highlight", [], '#include <x>\nif (a && b < 0x1F) return "if"; // 1')).toEqual([
    '<pre><span class="directive">#include &lt;x&gt;</span>',
    '<span class="keyword">if</span> (a &amp;&amp; b &lt; <span class="number">0x1F</span>) ' +
      '<span class="keyword">return</span> <span class="string">"if"</span>; <span class="comment">// 1</span></pre>',
    0,
  ]);
});

test("links", () => {
  const html = `<A HREF="/a b">1</A> <a id=x href='c'>2</a> <a\nhref=d>3</a> <img href=e> <a data-href=f>`;
  expect(run("links", [], html)).toEqual(["/a b", "c", "d", 0]);
});

test("count-tags", () => {
  const html = "<p class=x>one <b>two</b></p>\n".repeat(50);
  for (const size of ["11", "17", "4096"]) expect(run("count-tags", [size], html)).toEqual(["200", 0]);
  expect(run("count-tags", ["8"], html)).toEqual(["a tag is longer than the buffer of 8 bytes", 1]);
});

test("as-you-type", () => {
  expect(run("as-you-type", ["2024-02-299"]).slice(-4)).toEqual([
    "2024-02-2: possible so far",
    "2024-02-29: complete",
    "2024-02-299: wrong",
    0,
  ]);
});

test("captures", () => {
  expect(run("captures", [])).toEqual(['$1: ["a","bc","d"]', '$2: ["1","23","4"]', 0]);
});

test("which-alternative", () => {
  expect(run("which-alternative", ["2024-02-29 09:30 pay a@b.org 1.5!"])).toEqual([
    "date: 2024-02-29",
    "time: 09:30",
    "word: pay",
    "address: a@b.org",
    "number: 1.5",
    "sign: !",
    0,
  ]);
});
