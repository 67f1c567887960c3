import type { Alphabet } from "../../compile/alphabet.js";
import type { Nfa } from "../../compile/nfa.js";
import { Build, buildNfa } from "../../compile/nfa-builder.js";
import { simplify } from "../../compile/simplify.js";
import type { Node } from "../../syntax/ast.js";
import type { Cache } from "../state-table.js";
import { Dfa, MatchKind } from "./dfa.js";

/** What a precompiled pattern brings, so that it need not be worked out again. */
export interface Prebuilt {
  readonly tree: Node;
  /** By `Build`. */
  readonly nfas: readonly Nfa[];
}

/** The automata that find the spans of one regular pattern. Each is built when it is first needed. */
export class Automata {
  /** Set once `reverseDfa` has been called. */
  reverse: Dfa | undefined = undefined;
  private simplified: Node | undefined = undefined;
  private readonly nfas: (Nfa | undefined)[] = [undefined, undefined, undefined, undefined];

  constructor(
    readonly root: Node,
    readonly alphabet: Alphabet,
    readonly cache: Cache,
    private readonly prebuilt?: Prebuilt,
  ) {}

  /** The pattern without its groups and its order of preference. */
  get tree(): Node {
    this.simplified ??= this.prebuilt?.tree ?? simplify(this.root, false);
    return this.simplified;
  }

  /** `build` may hold `Build.Backward` and `Build.Counters`. */
  nfa(build: number): Nfa {
    this.nfas[build] ??= this.prebuilt?.nfas[build] ?? buildNfa(this.tree, build);
    return this.nfas[build];
  }

  newForwardDfa(matchKind: MatchKind): Dfa {
    const nfa = matchKind === MatchKind.First ? buildNfa(simplify(this.root, true), 0) : this.nfa(0);
    return new Dfa(nfa, this.alphabet, matchKind, this.cache);
  }

  reverseDfa(): Dfa {
    this.reverse ??= new Dfa(this.nfa(Build.Backward), this.alphabet, MatchKind.Longest, this.cache);
    return this.reverse;
  }
}
