// Every figure that decides which engine runs. None changes an answer. Work is counted in units of text that a lazy DFA
// reads, about 4 ns each, and costs are rough times in nanoseconds, of which only the ratios matter.

/** The figures that a test may replace. */
export interface Thresholds {
  /** The work after which a pattern leaves the tiers `New`, `Cold` and `Warm`. */
  readonly promoteAfter: readonly [number, number, number];
  /** A fast path is taken as soon as its tier allows, whatever it costs. */
  readonly ignoresCosts: boolean;
  /** A tagged DFA runs behind its prefilter, whatever that costs. */
  readonly alwaysPrefilters: boolean;
  /** How many subjects show which runs a tagged DFA should skip. */
  readonly samples: number;
  /** The steps that the bounded backtracker may ever take for a small pattern. */
  readonly boundedSteps: number;
  /** A larger pattern's groups are first sought without the maxima of its counts. */
  readonly relaxAbove: number;
  /** Only counts with this many optional iterations lose their maximum. */
  readonly relaxCountsFrom: number;
  /** The counting engines keep a count of this many copies as a loop. */
  readonly loopsFrom: number;
  /** They serve a pattern that is this many times smaller with loops. */
  readonly loopsShrinkBy: number;
  /** From this many units on, a vector scan is worth copying the text into WebAssembly's memory. */
  readonly vectorFrom: number;
  /** A loop of searches may read the text this many times over before it counts as quadratic. */
  readonly wasteFactor: number;
  /** Once they have read this many times as far in vain as they have come, they keep track of dead ends. */
  readonly deadEndsAfter: number;
}

export const THRESHOLDS: Thresholds = {
  // Each is about what the next tier costs to build, so a promotion can at worst double the time spent so far.
  promoteAfter: [500, 40_000, 1 << 20],
  ignoresCosts: false,
  alwaysPrefilters: false,
  samples: 32,
  boundedSteps: 1000,
  relaxAbove: 2000,
  relaxCountsFrom: 16,
  loopsFrom: 8,
  loopsShrinkBy: 4,
  vectorFrom: 256,
  wasteFactor: 16,
  deadEndsAfter: 4,
};

export const enum Work {
  /** The nanoseconds that one unit of work stands for. */
  Nanoseconds = 4,
  /** Setting up a search costs as much as reading this many units. */
  Call = 16,
  /** Choosing a prefilter's literals. */
  Prefilter = 40_000,
  /** The same for an anchored pattern, where the literals that help lie deep inside it. */
  InnerPrefilter = 120_000,
  /** The least that a tagged DFA costs, most of it in V8's optimiser. */
  Tdfa = 1 << 21,
  /** What it costs besides: for each step of determinization, and for each state of generated code. */
  DeterminizationStep = 100,
  GeneratedState = 20_000,
  /** V8's optimiser takes time quadratic in the states of a tagged DFA. This is for each pair. */
  GeneratedStatePair = 400,
  /** The most that the process saves up for promotions, and what it starts with. */
  PromotionBudget = 1 << 24,
  /** Searches add their work to that budget, divided by two to this power. */
  PromotionShift = 2,
}

export const enum Line {
  /** A subject up to this long may take a fast path. In a longer one, a prefilter's vector scans do better. */
  MaxLength = 1024,
  /** A fast path counts its work and checks its choice once in this many calls. */
  ReviewEvery = 256,
  /** After an engine gives up on a third of the calls between two reviews, it is skipped for this many reviews. */
  SkippedReviews = 16,
}

/** When a pattern that has run in the addon alone is compiled by the TypeScript engine too, for its generated code. */
export const enum HandOver {
  /** One call in this many is sampled. */
  ReviewEvery = 1024,
  /** Generated code wins on searches that read no more than this, since the addon costs as much to call. */
  MaxStringRead = 24,
  /** It reads bytes faster than strings. */
  MaxByteRead = 64,
  /** The saving is some 20 ns a call. The first pattern also has to pay for loading that engine. */
  FirstAfterCalls = 1 << 18,
  AfterCalls = 1 << 16,
  /** PCRE2's `$` is a look-ahead to the addon. After this many units of subjects, automata for it are worth building. */
  FinalNewlineUnits = 1 << 18,
}

export const SIZE = {
  /** Above this, the steps that the bounded backtracker would be given are a noticeable delay. */
  maxBounded: 20_000,
  /** Automata cost about this many of its steps for each unit of a pattern's size. */
  boundedStepsPerUnit: 2,
  /** Until a pattern is hot, counts that multiply out to more leaves are not unrolled: that takes tens of milliseconds. */
  maxUnrolledEarly: 2000,
  /** A larger pattern, or one with more groups, would nearly always have too many states for a tagged DFA. */
  maxTdfa: 500,
  maxTdfaGroups: 31,
  /** Each state of the reverse pass for minimal repetition costs time in proportion to the whole pattern. */
  maxMinimalTwoPass: 48,
} as const;

export const COST = {
  /** From `regexec` to the first character of a line. */
  lineCall: 15,
  /** A search that reads back from the end of a line. */
  reverseDfa: 120,
  /** A call of the addon, and each unit that it then reads. */
  nativeCall: 45,
  nativeStep: 0.7,
  /** The least that asking a prefilter about a line costs. */
  prefilterCall: 60,
  /** For each unit. */
  asciiDfa: 5,
  findAllScan: 1.2,
  /** A tagged DFA's generated code: a step over a byte and over a string's unit. */
  tdfaByte: 1.2,
  tdfaStringUnit: 1.6,
  /** Unanchored, nearly every step looks its character up in a set, and costs this many times as much. */
  tdfaUnanchoredFactor: 1.5,
  /** The end of a run and a false start are branches that the processor guesses wrong. */
  tdfaRunEnd: 3,
  tdfaFalseStart: 8,
  /** A line with a character that the code does not know is searched again. */
  tdfaGivingUp: 200,
  /** Skipping a run with `indexOf`, in steps. */
  tdfaSkip: 7,
} as const;

export const FIND_ALL = {
  /** In a shorter text, starting a find-all scan costs more than it saves. */
  minLength: 96,
  /** With more steps than this for each change of state, searches win, since they skip runs. */
  longRun: 8,
  /** Each class that the alphabet gains means a new automaton. After this many, the text is left to searches. */
  maxBuilds: 6,
  /** The units in each sample of the text. */
  sampleLength: 256,
  /** A loop of searches counts every text as this much longer, so that a short one never seems quadratic. */
  freeWaste: 256,
  /** The steps in vain that an attempt among dead ends is not charged for. */
  freeSteps: 8,
} as const;

export const PERL_BACKTRACKING = {
  /** An ordinary search stays under this. One that goes over it is probably exponential, and gets the memo. */
  memoizeAbove: { base: 4096, perUnit: 32 },
  /** Asking the automata for a start, in the time that the backtracker takes to skip one unit. */
  proposalCost: 100,
  /** The same for each unit of a match, which the automata read forwards and then backwards. */
  proposalCostPerUnit: 6,
  /** The most that past savings count for, in the same measure. After losing half as much, the automata are left out. */
  maxSavings: 800,
  /** How many starts are tried before the automata are first asked. A short text is soon over without them. */
  firstStarts: 64,
  /** How many starts the automata are left out for. */
  pausedStarts: 8192,
} as const;

/** After the addon's backtracking machine gives up, it is left out for this many searches, and twice as many each time. */
export const MACHINE = { firstRest: 1, maxRest: 256 } as const;

/** When an automaton with unrolled counts leaves a search to the counting engines. Sizes are the numbers in a state. */
export const CROWDING = {
  /** A state is crowded above this size, and this much more for each leaf that the pattern has with loops. */
  base: 64,
  perLeaf: 4,
  /** What crowded states may hold in all: a few milliseconds' worth. */
  dfa: 100_000,
  twoPass: 20_000,
  /** More, for each pair of those leaves, once maxima are dropped. The counting engines unroll inner counts too. */
  relaxedPerPair: 16,
} as const;

/** The backtracker's allowance for minimal repetition, before two passes take over. */
export const MINIMAL = {
  /** For each unit of a subject, and a step more for each node of the pattern. */
  stepsPerUnit: 128,
  /** For one match. Its memory grows with its steps, and must fit the cache's size. */
  maxStepsPerNode: 4096,
  bytesPerStep: 16,
  /** The same where the counting engines can take over, which is far cheaper than two passes over unrolled counts. */
  maxStepsBeforeCounting: 1 << 17,
} as const;

export const LOOK_AROUND = {
  /** What the backtracker may spend on a subject before backward passes take over, whatever its length. */
  baseSteps: 4096,
  /** It may spend this much more for each unit, and a step for each node of the pattern: about what those passes cost. */
  stepsPerUnit: 32,
} as const;

/** The parts of a pattern's cache size that each user of it may take. */
export const CACHE_SHARE = {
  alphabet: 1 / 8,
  /** For a set, the lists of the members that each step accepts. */
  setLists: 1 / 8,
  tables: 3 / 4,
  /** These count within `tables`. */
  tdfas: 1 / 8,
  twoPassLog: 1 / 16,
  longestEnds: 1 / 16,
} as const;

/** 32 MiB. */
export const DEFAULT_CACHE_SIZE = 33_554_432;
