export type { Parsed } from "../perl/parser.js";
