import { Outcome } from "../../engine/outcome.js";
import { forEachLiteral } from "../../native/literals.js";
import type { LiteralList } from "../literals/literal-list.js";
import { SetCursor } from "./cursor.js";
import type { SetPart } from "./member-set.js";

/** The members of a set that are literals, when they are many. */
export class LiteralMembers implements SetPart {
  /** By key, whether the call under way has found it. */
  private readonly isFound: Uint8Array;

  /** `indexes` has each key's member, in ascending order. */
  constructor(
    private readonly list: LiteralList,
    readonly indexes: Int32Array,
  ) {
    this.isFound = new Uint8Array(list.size);
  }

  matching(subject: string | Uint8Array, needsOnlyOne: boolean): number[] {
    const keys = this.scan(subject, needsOnlyOne) ?? this.walk(subject, needsOnlyOne);
    return keys.sort((a, b) => a - b).map((key) => this.indexes[key]);
  }

  cursors(subject: string | Uint8Array, from: number): SetCursor[] {
    return [new LiteralCursor(this.list, this.indexes, subject, from)];
  }

  /** `undefined` unless the addon can tell. */
  private scan(subject: string | Uint8Array, needsOnlyOne: boolean): number[] | undefined {
    const { list, isFound } = this;
    const native = list.nativeFor(subject);
    const keys: number[] = [];
    let isSure = true;
    const visit = (key: number): boolean => {
      isSure = key < list.size;
      if (isSure && isFound[key] === 0) {
        isFound[key] = 1;
        keys.push(key);
      }
      return isSure && !needsOnlyOne;
    };
    const isAnswered = native !== undefined && forEachLiteral(native, subject, isFound, visit);
    for (const key of keys) isFound[key] = 0;
    return isAnswered && isSure ? keys : undefined;
  }

  private walk(subject: string | Uint8Array, needsOnlyOne: boolean): number[] {
    const { automaton } = this.list;
    const input = this.list.inputFor(subject, 0);
    if (!needsOnlyOne) return automaton.findEach(input);
    const key = automaton.find(input, 0, undefined, true);
    return key < 0 ? [] : [key];
  }
}

class LiteralCursor extends SetCursor {
  constructor(
    private readonly list: LiteralList,
    private readonly indexes: Int32Array,
    subject: string | Uint8Array,
    from: number,
  ) {
    super(list.inputFor(subject, from));
  }

  next(from: number): Outcome {
    const { automaton } = this.list;
    const key = from > this.input.end ? -1 : automaton.find(this.input, from, undefined, false);
    if (key < 0) return Outcome.NoMatch;
    this.start = automaton.start;
    this.end = automaton.end;
    this.index = this.indexes[key];
    return Outcome.Match;
  }
}
