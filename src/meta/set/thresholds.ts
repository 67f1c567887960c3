// The figures that decide how a set is searched. None changes an answer. Costs are rough times in nanoseconds.

export const SET = {
  /** Thousands of members may each come to run on their own, so each gets little memory. */
  memberCacheSize: 1_048_576,
  /** So few members can be run one by one where the set's DFA would be slow. */
  fewMembers: 16,
  /** So few always do on a long subject. */
  fewerMembers: 3,
  /** How far the set's DFA reads from a start that may hold no match. Beyond that, a loop of such reads could be quadratic. */
  lookAhead: 64,
  /** The set's DFA has no prefilter, so for a longer match the members' own engines are asked, if few could have it. */
  longMatch: 4096,
  /** With more members than this that have gaps such as `.*`, the DFA looks only for a required part of each. */
  maxWithGaps: 64,
  /** A shorter required part lets so much through that it is the last resort. */
  selectiveLength: 4,
  /** With more of them than this, they run on their own in a search for the leftmost match. */
  maxLeftmostGaps: 16,
  /** So many literals get a list of their own, which needs no trees. */
  minLiterals: 2048,
  /** By default the cache has room for a state for every character of the patterns, up to a limit. */
  cachePerNode: 1024,
  maxDefaultCacheSize: 268_435_456,
} as const;

export const TOKENS = {
  /** How many units the table of tokens reads in its first run. That doubles while its tokens are all taken. */
  firstRun: 32,
  longestRun: 2048,
  /** It may read the text this many times over beyond its tokens. After that it could be quadratic. */
  wasteFactor: 4,
} as const;

export const RULE_SCAN = {
  /** Scanning for the members' literals pays on a subject this long, and on any for a set with this many nodes. */
  longSubject: 2048,
  largeSet: 2000,
  /** The share of the members that may lack a literal. */
  maxRest: 0.25,
  /** What the set's DFA costs for each unit. That of a large set misses the processor's cache. */
  dfaPerUnit: 2,
  largeDfaPerUnit: 24,
  /** What a literal that was found costs, a search for its member, and each unit of that. */
  hit: 30,
  search: 200,
  searchPerUnit: 1.5,
  /** A search of a whole long subject, which has a prefilter. */
  wholeSearchPerUnit: 0.1,
  /** What the scan may have saved up. When it has lost that, the DFA takes over for this many times what it cost. */
  maxSavings: 100_000,
  pauseFactor: 16,
  /** A search near a literal first looks this far, then this many times as far. It looks at the characters this far. */
  firstReach: 64,
  reachFactor: 8,
  maxInspected: 512,
} as const;
