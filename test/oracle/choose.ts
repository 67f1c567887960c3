import type { Parse } from "./parses.js";

/** POSIX's choice among parses of one pattern that start at the same position. */
export function choosePosix(parses: readonly Parse[]): Parse {
  const histories = parses.map((parse) => ({ parse, events: eventsOf(parse, []) }));
  return keepShortestMinimal(histories, 0)
    .map(({ parse }) => parse)
    .reduce((best, parse) => (compare(parse, best) > 0 ? parse : best));
}

/** Positive if `a` is better. In preorder, the first subexpression that differs decides: the longer one wins. */
function compare(a: Parse, b: Parse): number {
  if (a.end !== b.end) return a.end - b.end;
  if (a.branch !== b.branch) return b.branch - a.branch;
  const shared = Math.min(a.parts.length, b.parts.length);
  for (let i = 0; i < shared; i++) {
    const order = compare(a.parts[i], b.parts[i]);
    if (order !== 0) return order;
  }
  // Only an empty iteration can be left over. It beats having none at all, unless the repetition is minimal.
  const surplus = a.parts.length - b.parts.length;
  return shared === 0 && !isMinimal(a) ? surplus : -surplus;
}

/** A decision (which branch; iterate or stop), or the start of a minimal repetition, with where it will end. */
type Event = { readonly decision: number } | { readonly minimalEnd: number };

interface History {
  readonly parse: Parse;
  readonly events: readonly Event[];
}

const ITERATE: Event = { decision: 1 };
const STOP: Event = { decision: 0 };

function eventsOf(parse: Parse, events: Event[]): Event[] {
  const { kind } = parse.node;
  if (isMinimal(parse)) events.push({ minimalEnd: parse.end });
  if (kind === "alternation") events.push({ decision: parse.branch });
  for (const part of parse.parts) {
    if (kind === "repeat") events.push(ITERATE);
    eventsOf(part, events);
  }
  if (kind === "repeat") events.push(STOP);
  return events;
}

/**
 * Among parses that agree up to where a minimal repetition starts, only those in which it is shortest count.
 * `histories` agree before event `index`; going through the events in order puts earlier and outer repetitions first.
 */
function keepShortestMinimal(histories: readonly History[], index: number): readonly History[] {
  const event = histories[0].events[index];
  if (event === undefined || histories.length === 1) return histories;
  const byValue = new Map<number, History[]>();
  for (const history of histories) {
    const own = history.events[index];
    const value = "decision" in own ? own.decision : own.minimalEnd;
    if (!byValue.get(value)?.push(history)) byValue.set(value, [history]);
  }
  const kept = "decision" in event ? [...byValue.keys()] : [Math.min(...byValue.keys())];
  return kept.flatMap((value) => keepShortestMinimal(byValue.get(value) as History[], index + 1));
}

function isMinimal({ node }: Parse): boolean {
  return node.kind === "repeat" && node.value.minimal;
}
