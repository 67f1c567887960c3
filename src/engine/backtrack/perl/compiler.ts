// Compiles a syntax tree into a graph of instructions for the backtracker. Counts become loops with a counter, so the
// program is as large as the pattern's text.

import type { CharSet } from "../../../charset/char-set.js";
import { fold, Holds, type Node, type Repeat } from "../../../syntax/ast.js";
import { constructOf, type Look, type PerlConstruct, type Test, type Verb } from "../../../syntax/perl/constructs.js";
import type { Parsed } from "../../../syntax/perl/parser.js";
import { type Features, leadingNode } from "./features.js";
import { setFirstSets } from "./first-sets.js";
import { Instruction, type Loops, Op, Role, UNBOUNDED } from "./instruction.js";

/** What a program is for, as bits. */
export const enum Purpose {
  /** It reports the leftmost-longest match, by Boost's comparison of groups. */
  Longest = 1,
  /** A reference to a group that took no part matches the empty string. */
  UnsetMatches = 2,
  NoGroups = 4,
  /** It keeps every capture of each group. */
  History = 8,
  /** It notes whether an attempt ran into the end of the text. */
  Partial = 16,
  /** Every choice is a `Split` with a `Memo` before it. */
  Memoized = 32,
}

/**
 * Registers come in pairs: one for each group, then one for the history, then one for each loop or position
 * that has to be remembered.
 */
export interface Program {
  readonly instructions: readonly Instruction[];
  readonly entry: Instruction;
  readonly registerCount: number;
  readonly historyRegister: number;
}

/** What surrounds a node. */
interface Context {
  readonly loops: Loops | undefined;
  /** Where `(*ACCEPT)` goes: through the end of everything that is open. */
  readonly exit: Instruction;
  /** Inside a look-around that captures nothing, it does not matter which path gets through. */
  readonly takesAnyPath?: boolean;
  /** The innermost alternative, which `(*THEN)` gives up. */
  readonly branch?: Instruction;
}

/** Asks for a node to be compiled, given what follows it, and gets its first instruction. */
type Steps = Generator<[node: Node, next: Instruction, context: Context], Instruction, Instruction>;

const BOOST_VERBS: Partial<Record<Verb, Op>> = {
  commit: Op.Commit,
  prune: Op.Prune,
  skip: Op.Skip,
  ["then" as const]: Op.Then,
};

export function compileProgram(parsed: Parsed, features: Features, purpose: number): Program {
  return new Compiler(parsed, features, purpose).compile();
}

function isAscii(root: Node): boolean {
  return fold<boolean>(root, (node, inner) => (node.kind === "chars" ? node.value.isAscii : !inner.includes(false)));
}

/** Works from the end of the pattern to its start, so that each instruction is made after those that follow it. */
class Compiler {
  private readonly instructions: Instruction[] = [];
  /** Each instruction after those that follow it. The head of a loop comes again after its body. */
  private readonly order: Instruction[] = [];
  private readonly entries = new Map<number, Instruction>();
  private readonly historyRegister: number;
  private registerCount: number;
  /** The program prunes no more paths than Boost does, because those that fail can still change the answer. */
  private readonly visitsFailingPaths: boolean;
  private readonly leading: Node | undefined;
  private readonly fail: Instruction;

  constructor(
    private readonly parsed: Parsed,
    private readonly features: Features,
    private readonly purpose: number,
  ) {
    this.historyRegister = 2 * (parsed.pattern.groupCount + 1);
    this.registerCount = this.historyRegister + 2;
    this.visitsFailingPaths = features.showsFailedPaths || (purpose & Purpose.Partial) !== 0;
    const isContextFree = features.consulted.size === 0 && features.called.size === 0;
    const skipsStarts = isContextFree && (parsed.copiesBoost || !features.hasControlVerbs);
    this.leading = skipsStarts ? leadingNode(parsed.pattern.root, true) : undefined;
    this.fail = this.emit(Op.Fail, undefined, undefined);
  }

  compile(): Program {
    const { instructions, historyRegister } = this;
    const end = this.returning(0, this.emit(Op.Match, undefined, undefined), undefined);
    const pending = [this.steps(this.parsed.pattern.root, end, { loops: undefined, exit: end })];
    let entry = end;
    while (pending.length > 0) {
      const step = pending[pending.length - 1].next(entry);
      if (step.done) {
        entry = step.value;
        pending.pop();
      } else {
        pending.push(this.steps(...step.value));
      }
    }
    if (!this.parsed.hasOuterBar) this.entries.set(0, entry);
    for (const call of instructions)
      if (call.op === Op.Call) call.alt = this.entries.get(call.groups[0]) as Instruction;
    setFirstSets(this.order, this.parsed.pattern, this.visitsFailingPaths, this.features.cuts);
    return { instructions, entry, registerCount: this.registerCount, historyRegister };
  }

  private emit(
    op: Op,
    next: Instruction | undefined,
    loops: Loops | undefined,
    fields?: Partial<Instruction>,
  ): Instruction {
    const instruction = Object.assign(new Instruction(this.instructions.length, op, next, loops), fields);
    this.instructions.push(instruction);
    this.order.push(instruction);
    return instruction;
  }

  private *steps(node: Node, next: Instruction, context: Context): Steps {
    const { children } = node;
    const { loops } = context;
    switch (node.kind) {
      case "chars":
        return this.char(node.value, next, loops);
      case "assert":
        return this.emit(Op.Assert, next, loops, { assertion: node.value });
      case "concat": {
        let entry = next;
        for (let i = children.length - 1; i >= 0; i--) {
          const child = children[i];
          // Most items are characters, and need no generator.
          entry = child.kind === "chars" ? this.char(child.value, entry, loops) : yield [child, entry, context];
        }
        return entry;
      }
      case "alternation": {
        if (this.features.verbs.has("then") && !this.parsed.copiesBoost)
          return yield* this.branches(children, next, context);
        let entry = yield [children[children.length - 1], next, context];
        for (let i = children.length - 2; i >= 0; i--) {
          entry = this.emit(Op.Split, yield [children[i], next, context], loops, {
            alt: entry,
            role: Role.Alternative,
          });
        }
        if (node === this.parsed.pattern.root) this.entries.set(0, entry.next);
        return this.memoized(entry);
      }
      case "group":
        return yield* this.group(node.value, children[0], next, context);
      case "repeat":
        return yield* this.repeat(node, next, context);
      default:
        return yield* this.construct(constructOf(node) as PerlConstruct, children, next, context);
    }
  }

  private *branches(children: readonly Node[], next: Instruction, context: Context): Steps {
    let entry = this.fail;
    for (const child of children.toReversed()) {
      const branch = this.emit(Op.Branch, next, context.loops, { alt: entry });
      branch.next = yield [child, next, { ...context, branch }];
      this.order.push(branch);
      entry = branch;
    }
    return entry;
  }

  private char(set: CharSet, next: Instruction, loops: Loops | undefined): Instruction {
    const instruction = this.emit(Op.Char, next, loops);
    instruction.set = set;
    return instruction;
  }

  private memoized(choice: Instruction): Instruction {
    return this.purpose & Purpose.Memoized ? this.emit(Op.Memo, choice, choice.loops) : choice;
  }

  private returning(group: number, next: Instruction, loops: Loops | undefined): Instruction {
    return this.features.called.has(group) ? this.emit(Op.Return, next, loops, { groups: [group] }) : next;
  }

  /** The context inside something that `(*ACCEPT)` has to close on its way out. */
  private inside(context: Context, loops: Loops | undefined, close: (next: Instruction) => Instruction): Context {
    const { exit, branch } = context;
    return { loops, branch, exit: this.features.verbs.has("accept") ? close(exit) : exit };
  }

  private *group(group: number, body: Node, next: Instruction, context: Context): Steps {
    const { purpose } = this;
    const { loops } = context;
    const register = 2 * group;
    const source = this.features.consultedInside.has(group) ? this.newPair() : register;
    const close = (after: Instruction): Instruction => {
      let entry = this.returning(group, after, loops);
      if (purpose & Purpose.NoGroups) return entry;
      if (source !== register) return this.emit(Op.Capture, entry, loops, { register, source });
      if (purpose & Purpose.History) entry = this.emit(Op.Record, entry, loops, { register });
      return this.emit(purpose & Purpose.Memoized ? Op.Save : Op.Close, entry, loops, { register: register + 1 });
    };
    let entry = yield [body, close(next), this.inside(context, loops, close)];
    if (!(purpose & Purpose.NoGroups)) entry = this.emit(Op.Open, entry, loops, { register: source });
    this.entries.set(group, entry);
    return entry;
  }

  private *repeat(node: Repeat, next: Instruction, context: Context): Steps {
    const [body] = node.children;
    const { min, minimal } = node.value;
    const max = Math.min(node.value.max, UNBOUNDED);
    if (body.kind === "chars" && !(this.purpose & Purpose.Memoized)) {
      const role = node === this.leading ? Role.Leading : Role.None;
      return this.emit((minimal || context.takesAnyPath) && min < max ? Op.LazyRun : Op.Run, next, context.loops, {
        set: body.value,
        min,
        max,
        role,
      });
    }
    const isUncounted =
      max === 1 ? min === 0 : max === UNBOUNDED && body.minLength > 0 && min <= (this.visitsFailingPaths ? 0 : 1);
    const loops = isUncounted ? context.loops : { register: this.newPair(), outer: context.loops };
    const choice = this.emit(Op.Split, next, loops, { role: minimal ? Role.None : Role.Alternative });
    const register = loops?.register;
    const isCounted = loops !== context.loops;
    const role = this.parsed.copiesBoost ? Role.None : Role.Counting;
    const check = isCounted ? this.emit(Op.CheckLoop, choice, loops, { alt: next, register, min, max, role }) : choice;
    const head = this.memoized(check);
    let iteration = yield [body, isCounted || max > 1 ? head : next, { ...context, loops, takesAnyPath: false }];
    // Past the minimum, the count of an unbounded loop no longer matters.
    if (isCounted)
      iteration = this.emit(Op.Iterate, iteration, loops, { register, max: max === UNBOUNDED ? min : max });
    check.forced = iteration;
    if (minimal) choice.alt = iteration;
    else choice.next = iteration;
    this.order.push(choice, check, head);
    if (isCounted) return this.emit(Op.StartLoop, head, context.loops, { register });
    return min === 0 ? head : iteration;
  }

  private newPair(): number {
    this.registerCount += 2;
    return this.registerCount - 2;
  }

  private keepsUndo(body: Node): boolean {
    return !this.parsed.copiesBoost && ((body.holds & Holds.Group) !== 0 || this.features.hasKeep);
  }

  private *construct(value: PerlConstruct, children: readonly Node[], next: Instruction, context: Context): Steps {
    const { loops } = context;
    switch (value.type) {
      case "look":
        if (!value.isAtomic) return yield* this.nonAtomicLook(children[0], value.back, next, context);
        return yield* this.look(children[0], value, next, this.fail, Role.LookAround, context);
      case "atomic": {
        const keepsUndo = this.keepsUndo(children[0]);
        const leave = (after: Instruction): Instruction => this.emit(Op.Leave, after, undefined, { keepsUndo });
        const end = leave(next);
        // In Boost, `(*ACCEPT)` ends only the atomic group that it is in.
        const inner = this.parsed.copiesBoost
          ? { loops: undefined, exit: end }
          : this.inside(context, undefined, leave);
        const body = yield [children[0], end, inner];
        return this.emit(Op.Enter, body, loops, { alt: this.fail, role: Role.Atomic });
      }
      case "conditional":
        return yield* this.conditional(value.test, children, next, context);
      case "call":
        return this.emit(Op.Call, next, loops, { groups: value.groups });
      case "reference":
        return this.emit(Op.Reference, next, loops, { groups: value.groups, foldCase: value.foldCase });
      case "verb":
        if (value.verb === "accept") return context.exit;
        if (value.verb === "fail") return this.emit(Op.Fail, next, loops);
        if (this.parsed.copiesBoost) return this.emit(BOOST_VERBS[value.verb] as Op, next, loops);
        return this.emit(Op.Verb, next, loops, {
          verb: value.verb,
          name: value.name,
          alt: context.branch ?? this.fail,
        });
      case "keep":
        return this.emit(Op.Open, next, loops, { register: 0 });
      case "place":
        return this.emit(Op.Place, next, loops, { place: value.place });
      case "opaque": {
        if (value.accepts === undefined) return yield [children[0], next, context];
        const register = this.newPair();
        const check = this.emit(Op.CheckSpan, next, loops, { register, accepts: value.accepts });
        return this.emit(Op.Open, yield [children[0], check, context], loops, { register });
      }
    }
  }

  private *conditional(test: Test, children: readonly Node[], next: Instruction, context: Context): Steps {
    const no = yield [children[1], next, context];
    const yes = yield [children[0], next, context];
    if (test.asks === "look") {
      const value = constructOf(children[2]) as Look;
      return yield* this.look(children[2].children[0], value, yes, no, Role.Condition, context);
    }
    const { groupCount } = this.parsed.pattern;
    const anyGroup = test.groups === undefined ? [...this.features.called] : [];
    const groups = test.groups?.filter((group) => group <= groupCount) ?? anyGroup;
    return this.emit(test.asks === "matched" ? Op.IfMatched : Op.IfCalled, yes, context.loops, { alt: no, groups });
  }

  private *nonAtomicLook(body: Node, back: number, next: Instruction, { loops }: Context): Steps {
    const register = this.newPair();
    const restore = this.emit(Op.Restore, next, loops, { register });
    const inner = { loops, exit: restore };
    let entry = this.features.verbs.has("then")
      ? yield* this.branches([body], restore, inner)
      : yield [body, restore, inner];
    if (back > 0) entry = this.emit(Op.Back, entry, loops, { min: back });
    return this.emit(Op.Open, entry, loops, { register });
  }

  private *look(
    body: Node,
    { negative, back }: Look,
    yes: Instruction,
    no: Instruction,
    role: Role,
    context: Context,
  ): Steps {
    const [matched, failed] = negative ? [no, yes] : [yes, no];
    const keepsUndo = this.keepsUndo(body);
    const rewind = (after: Instruction): Instruction => this.emit(Op.Rewind, after, undefined, { role, keepsUndo });
    // In Boost, `(*ACCEPT)` in a positive look-around ends the match too.
    const { exit } = this.inside(context, undefined, (outer) =>
      rewind(negative || !this.parsed.copiesBoost ? matched : outer),
    );
    const takesAnyPath = !this.visitsFailingPaths && (body.holds & (Holds.Group | Holds.Extension)) === 0;
    let entry = yield [body, rewind(matched), { loops: undefined, exit, takesAnyPath }];
    if (back > 0)
      entry = this.emit(Op.Back, entry, undefined, { min: back, keepsAscii: takesAnyPath && isAscii(body) });
    return this.emit(Op.Enter, entry, context.loops, { alt: failed, forced: matched, role });
  }
}
