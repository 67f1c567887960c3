import { RE_SYNTAX_EMACS } from "./constants.js";

/** The syntax of the next `re_compile_pattern` or `re_comp`. Change it with `re_set_syntax`. */
export let re_syntax_options: number = RE_SYNTAX_EMACS;

interface State {
  syntax: number;
  /** Updates `re_syntax_options`, in each of the copies that `import` and `require` load. */
  readonly mirrors: (() => void)[];
}

const STATE = Symbol.for("regcomp.gnu.syntax");
const shared = globalThis as { [STATE]?: State };
shared[STATE] ??= { syntax: RE_SYNTAX_EMACS, mirrors: [] };
const state = shared[STATE];

function mirror(): void {
  re_syntax_options = state.syntax;
}
state.mirrors.push(mirror);
mirror();

/** Sets the syntax, a sum of `RE_*` bits, and returns the one before. */
export function re_set_syntax(syntax: number): number {
  if (!Number.isInteger(syntax)) throw new TypeError(`syntax must be a sum of RE_* bits, not ${String(syntax)}`);
  const previous = state.syntax;
  state.syntax = syntax;
  for (const update of state.mirrors) update();
  return previous;
}
