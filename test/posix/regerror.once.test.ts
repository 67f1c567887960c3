import { expect, test } from "vitest";
import * as constants from "../../src/api/posix/constants.js";
import { regerror, regerrorA, regerrorW } from "../../src/api/posix/regerror.js";

const { REG_ATOI, REG_ITOA, REG_NOMATCH } = constants;

test.each([
  ["REG_NOERROR", 0, "Success"],
  ["REG_NOMATCH", 1, "No match"],
  ["REG_BADPAT", 2, "Invalid regular expression"],
  ["REG_ECOLLATE", 3, "Invalid collation character"],
  ["REG_ECTYPE", 4, "Invalid character class name"],
  ["REG_EESCAPE", 5, "Trailing backslash"],
  ["REG_ESUBREG", 6, "Invalid back reference"],
  ["REG_EBRACK", 7, "Unmatched [, [^, [:, [., or [="],
  ["REG_EPAREN", 8, "Unmatched ( or \\("],
  ["REG_EBRACE", 9, "Unmatched \\{"],
  ["REG_BADBR", 10, "Invalid content of \\{\\}"],
  ["REG_ERANGE", 11, "Invalid range end"],
  ["REG_ESPACE", 12, "Memory exhausted"],
  ["REG_BADRPT", 13, "Invalid preceding regular expression"],
  ["REG_EEND", 14, "Premature end of regular expression"],
  ["REG_ESIZE", 15, "Regular expression too big"],
  ["REG_ERPAREN", 16, "Unmatched ) or \\)"],
  ["REG_EMPTY", 17, "Empty regular expression"],
  ["REG_E_UNKNOWN", 21, "Unknown error"],
])("%s has its value, its message and its name", (name, code, message) => {
  expect(constants).toHaveProperty(name, code);
  expect(regerror(code)).toBe(message);
  expect(regerror(code | REG_ITOA, null)).toBe(name);
  expect(regerror(REG_ATOI, { re_endp: name })).toBe(String(code));
});

test("unknown codes and names", () => {
  expect(regerror(99)).toBe("Unknown error");
  expect(regerror(99 | REG_ITOA)).toBe("REG_0x63");
  expect(regerror(REG_ATOI, { re_endp: "REG_NONSUCH" })).toBe("0");
  expect(regerror(REG_ATOI)).toBe("0");
});

test.each([
  [10, "No match\0#"],
  [9, "No match\0#"],
  [8, "No matc\0##"],
  [1, "\0#########"],
  [0, "##########"],
])("a buffer of size %i gets what fits, and a NUL", (size, expected) => {
  for (const [call, Units] of [
    [regerror, Uint8Array],
    [regerrorA, Uint8Array],
    [regerrorW, Uint16Array],
    [regerrorW, Uint32Array],
  ]) {
    const buffer = new Units(10).fill(0x23);
    expect(call(REG_NOMATCH, null, buffer, size)).toBe(9);
    expect(String.fromCharCode(...buffer)).toBe(expected);
  }
});

test("a null buffer asks for the size", () => {
  expect(regerror(REG_NOMATCH, null, null, 0)).toBe(9);
});

test("a programming mistake throws", () => {
  expect(() => regerror(REG_NOMATCH, null, new Uint8Array(4), 5)).toThrow(RangeError);
  expect(() => regerror(REG_NOMATCH, null, [], 0)).toThrow(/Uint8Array/);
  expect(() => regerrorW(REG_NOMATCH, null, new Uint8Array(4), 4)).toThrow(/Uint16Array/);
  expect(() => regerror(undefined)).toThrow(TypeError);
});
