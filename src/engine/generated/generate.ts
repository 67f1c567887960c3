import { ASCII_END } from "../../charset/char-set.js";
import type { Units } from "../../charset/encoding.js";
import { Flag } from "../automata/state-table.js";
import { Phase } from "../span/search.js";
import type { SlotWrite } from "../submatch/actions.js";
import type { Edge, Vertex } from "./graph.js";

/**
 * Searches a whole text with no edge flags. Gives `Phase.Found` with the slots filled, `Phase.NotFound`, or
 * `Phase.Seek` if a slower engine has to decide.
 */
export type QuickSearch = (units: Units, end: number) => Phase;

export interface Target {
  readonly isString: boolean;
  /** Only a match that ends at the end of the text counts. */
  readonly full: boolean;
  readonly withGroups: boolean;
  /** What it means that the automaton finds no match. */
  readonly onFailure: Phase;
  readonly slots: Int32Array;
}

let isForbidden = false;

/**
 * Turns an automaton into a JavaScript function, in which a state is a place in the code. That takes a fraction of the
 * instructions of a loop over tables. The source holds numbers only, never a pattern's text.
 * `undefined` where generating code is forbidden, as under a content security policy.
 */
export function generate(graph: readonly Vertex[], target: Target): QuickSearch | undefined {
  if (isForbidden) return undefined;
  const writer = new Writer(graph, target);
  const source = `const slots = arguments[0], sets = arguments[1]; return function generated(units, end) { ${writer.body()} }`;
  try {
    return new Function(source)(target.slots, Uint8Array.from(writer.sets));
  } catch {
    isForbidden = true;
    return undefined;
  }
}

class Writer {
  /** For each set that is tested by look-up, whether it holds each ASCII character. */
  readonly sets: number[] = [];
  private readonly setOffsets = new Map<string, number>();

  constructor(
    private readonly graph: readonly Vertex[],
    private readonly target: Target,
  ) {}

  /**
   * JavaScript has no goto. Each state's code follows the end of a block with its label, so a jump forward is a `break`.
   * A jump back goes round an outer loop and through a switch.
   */
  body(): string {
    const { graph } = this;
    const loopHeads = new Set(
      graph.flatMap(({ edges }, at) => edges.filter((edge) => this.jumpsBack(edge, at)).map((edge) => edge.target)),
    );
    const unset = this.target.withGroups
      ? this.write([{ first: 2, end: this.target.slots.length, isUnset: true }])
      : "";
    const labels = graph.map((_, at) => `s${at}: {`).reverse();
    const dispatch = [...loopHeads].map((at) => `case ${at}: break s${at};`);
    const states = graph.map((vertex, at) => `} ${this.state(vertex, at)}`);
    return `let i = 0, c = 0, matched = -1, state = 0; ${unset}
      again: for (;;) { ${labels.join(" ")} switch (state) { ${dispatch.join(" ")} } ${states.join("\n")} }`;
  }

  private jumpsBack(edge: Edge, at: number): boolean {
    return !(edge.flags & Flag.Dead) && edge.target < at;
  }

  private state({ edges, atEnd }: Vertex, at: number): string {
    const read = this.target.isString ? "String.prototype.charCodeAt.call(units, i)" : "units[i]";
    const isLive = (edge: Edge): boolean => !(edge.flags & Flag.Dead);
    // A loop is tested first, then the other ways on. The widest of the edges that end the search needs no test.
    const rank = (edge: Edge): number =>
      !isLive(edge) ? edge.chars.length : edge.target === at ? -ASCII_END : -edge.chars.length;
    const sorted = [...edges].sort((a, b) => rank(a) - rank(b));
    const last = isLive(sorted[sorted.length - 1]) ? undefined : sorted.pop();
    const tests = sorted.map((edge) => `if (${this.test(edge.chars)}) { ${this.follow(edge, at)} }`);
    const otherwise = last === undefined ? "" : `if (c < ${ASCII_END}) { ${this.follow(last, at)} }`;
    return `for (;;) { if (i >= end) { ${this.finish(atEnd, true)} } c = ${read}; ${tests.join(" ")} ${otherwise} return ${Phase.Seek}; }`;
  }

  private follow(edge: Edge, at: number): string {
    if (edge.flags & Flag.Dead) return this.finish(edge, false);
    const note = edge.flags & Flag.Match && !this.target.full ? "matched = i;" : "";
    let jump = `break s${edge.target};`;
    if (edge.target === at) jump = "continue;";
    else if (this.jumpsBack(edge, at)) jump = `state = ${edge.target}; continue again;`;
    return `${note} ${this.write(edge.stepWrites)} i = (i + 1) | 0; ${jump}`;
  }

  private finish(edge: Edge, isEnd: boolean): string {
    const { full, withGroups, onFailure } = this.target;
    const found = (end: string): string => `slots[0] = 0; slots[1] = ${end}; return ${Phase.Found};`;
    const matches = (edge.flags & Flag.Match) !== 0;
    const isAmbiguous = (edge.flags & (Flag.Dead | Flag.Action)) === (Flag.Dead | Flag.Action);
    if (isAmbiguous && !(isEnd && matches)) return `return ${Phase.Seek};`;
    if (matches && (isEnd || !full)) return `${this.write(edge.matchWrites)} ${found("i")}`;
    // The slots may have been written since an earlier match.
    return `if (matched < 0) return ${onFailure}; ${withGroups ? `return ${Phase.Seek};` : found("matched")}`;
  }

  private write(writes: readonly SlotWrite[]): string {
    let code = "";
    for (const { first, end, isUnset } of writes) {
      for (let slot = first; slot < end; slot++) code += `slots[${slot}] = ${isUnset ? -1 : "i"};`;
    }
    return code;
  }

  private test(chars: readonly number[]): string {
    const low = chars[0];
    const high = chars[chars.length - 1];
    if (chars.length <= 2) return chars.map((char) => `c === ${char}`).join(" || ");
    if (high - low + 1 === chars.length) return `c >= ${low} && c <= ${high}`;
    const key = chars.join();
    if (!this.setOffsets.has(key)) {
      this.setOffsets.set(key, this.sets.length);
      for (let char = 0; char < ASCII_END; char++) this.sets.push(Number(chars.includes(char)));
    }
    return `c < ${ASCII_END} && sets[${this.setOffsets.get(key)} + c] !== 0`;
  }
}
