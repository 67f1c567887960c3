import { MatchKind, SearchFlag } from "../input/input.js";

export const enum Task {
  /** The first match of the pattern. */
  First,
  /** The same in a short subject, which is what most programs search. */
  FirstInLine,
  /** The first match of the automata. For a pattern that backtracks, that is only a place to try. */
  Span,
  /** The groups of a match whose span is known. */
  Groups,
  /** One match after another, as the caller asks for them. */
  Successive,
  /** All the matches at once. */
  All,
  /** Attempts by the backtracker for Perl's syntaxes. */
  Backtrack,
  /** Which members of a set match. */
  Members,
  /** The end and the groups of a match whose start is known, under POSIX's minimal repetition. */
  Minimal,
}

/** What a search asks for. Equal requests are one object, so a search allocates none. */
export interface Request {
  readonly task: Task;
  readonly matchKind: MatchKind;
  /** The match must start where the search does. */
  readonly anchored: boolean;
  /** It must also end at the end of the input. */
  readonly full: boolean;
  /** Yes or no is not enough. */
  readonly wantsSpan: boolean;
  readonly wantsGroups: boolean;
}

const TASK_NAMES = [
  "first match",
  "first match in a line",
  "span",
  "groups",
  "successive matches",
  "all matches",
  "attempts",
  "members",
  "minimal match",
];
const requests = new Array<Request | undefined>(TASK_NAMES.length << 7).fill(undefined);

/** `flags` are `SearchFlag`s. `wanted` is 0 for yes or no, or the number of groups, counting the whole match. */
export function requestFor(task: Task, matchKind: MatchKind, flags: number, wanted: number): Request {
  const index = (task << 7) | (matchKind << 4) | ((flags >> 6) << 2) | (wanted > 1 ? 2 : wanted);
  requests[index] ??= {
    task,
    matchKind,
    anchored: flags >= SearchFlag.Anchored,
    full: (flags & SearchFlag.Full) !== 0,
    wantsSpan: wanted > 0,
    wantsGroups: wanted > 1,
  };
  return requests[index];
}

export const GROUPS_OF_SPAN: Request = requestFor(Task.Groups, MatchKind.Longest, SearchFlag.Full, 2);
export const BACKTRACKING: Request = requestFor(Task.Backtrack, MatchKind.First, 0, 1);
export const MINIMAL_MATCH: Request = requestFor(Task.Minimal, MatchKind.Longest, 0, 1);
export const SET_MEMBERS: Request = requestFor(Task.Members, MatchKind.Every, 0, 1);

export function describeRequest({ task, anchored, wantsSpan, wantsGroups }: Request): string {
  if (task === Task.Groups) return TASK_NAMES[task];
  const answer = wantsGroups ? " with groups" : wantsSpan ? "" : ", yes or no";
  return `${anchored ? "anchored " : ""}${TASK_NAMES[task]}${answer}`;
}
