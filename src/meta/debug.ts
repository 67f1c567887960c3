import { setting } from "../native/addon.js";

export const SHOWS_STRATEGIES: boolean = setting("REGCOMP_DEBUG")?.split(",").includes("strategy") ?? false;
