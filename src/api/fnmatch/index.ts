export * from "./constants.js";
export { fnmatch } from "./fnmatch.js";
