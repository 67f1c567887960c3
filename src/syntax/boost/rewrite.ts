export { followsPosix } from "../perl/rewrite.js";
