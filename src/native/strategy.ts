import { registers } from "./addon.js";
import { Engine, Register } from "./layout.js";

const NAMES: readonly (readonly [Engine, string])[] = [
  [Engine.Threads, "threads"],
  [Engine.MultiLiteral, "multi-literal"],
  [Engine.LineStreams, "line-streams"],
  [Engine.LineTdfa, "line-tdfa"],
  [Engine.LineDfa, "line-dfa"],
  [Engine.Literal, "literal"],
  [Engine.Backtracker, "backtracker"],
  [Engine.Prefilter, "prefilter"],
  [Engine.Comparison, "comparison"],
  [Engine.Machine, "machine"],
  [Engine.Gaps, "gaps"],
  [Engine.DeadEnds, "dead-ends"],
  [Engine.AdjacentMatches, "adjacent-matches"],
  [Engine.FindAllScan, "find-all-scan"],
  [Engine.LazyDfa, "lazy-dfa"],
  [Engine.ReverseDfa, "reverse-dfa"],
  [Engine.Tdfa, "tdfa"],
  [Engine.TwoPass, "two-pass"],
];

/** The engines that the addon's last search ran, such as `prefilter+lazy-dfa`, or `length` if the text was too short. */
export function lastNativeStrategy(): string {
  const ran = NAMES.filter(([engine]) => registers[Register.Engines] & engine);
  return ran.map(([, name]) => name).join("+") || "length";
}
