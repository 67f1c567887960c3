export type { PerlConstruct } from "../perl/constructs.js";
