import { expect, test } from "vitest";
import { node } from "../api/built.js";

const program = `
  import { regex_t, regcomp, regcount, regexec, REG_EXTENDED, REG_ICASE } from "regcomp";
  const re = new regex_t();
  regcomp(re, "^([0-9]+)-([a-z]+)$", REG_EXTENDED);
  const groups = new Int32Array(6);
  let length = 0;
  for (let i = 0; i < 60000; i++) if (regexec(re, i % 2 ? "12-abc" : "12+abc", 3, groups) === 0) length += groups[5] - groups[4];
  regcomp(re, "needle", REG_ICASE);
  console.log(length, regcount(re, Buffer.from(("hay ".repeat(500) + "NeedLe").repeat(100))));
`;

test.each([["--disallow-code-generation-from-strings"], ["--no-expose-wasm"]])(
  "hot patterns work under %s",
  (option) => {
    const source = `process.env.REGCOMP_BACKEND = "js"; ${program}`;
    expect(node([option, "--input-type=module"], source)).toMatchObject({ stdout: "90000 100\n", status: 0 });
  },
);
