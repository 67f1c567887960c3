// Builds JavaScript functions at run time. The only text that reaches `Function` is that of our own template literals,
// and numbers. Anything else, such as a pattern's characters, is passed as a value, so it can never become code.

/** A list stands for its members, one after another. */
type Hole = number | Code | Constant | readonly Code[];

/** A fragment of source. Only `js` makes one. */
class Code {
  constructor(
    readonly literals: TemplateStringsArray,
    readonly holes: readonly Hole[],
  ) {}
}

class Constant {
  constructor(readonly value: unknown) {}
}

export type { Code };

export function js(literals: TemplateStringsArray, ...holes: Hole[]): Code {
  return new Code(literals, holes);
}

export const NO_CODE: Code = js``;

/** An expression that stands for `value` itself. */
export function constant(value: unknown): Code {
  return js`${new Constant(value)}`;
}

export function join(parts: readonly Code[], separator: Code): Code {
  return js`${parts.flatMap((part, index) => (index === 0 ? [part] : [separator, part]))}`;
}

function render(hole: Hole, constants: Map<unknown, string>): string {
  if (typeof hole === "number") return `${hole}`;
  if (hole instanceof Constant) {
    if (!constants.has(hole.value)) constants.set(hole.value, `constant${constants.size}`);
    return constants.get(hole.value) as string;
  }
  if (hole instanceof Code) {
    return hole.holes.reduce<string>(
      (text, each, i) => text + render(each, constants) + hole.literals[i + 1],
      hole.literals[0],
    );
  }
  if (!Array.isArray(hole)) throw new TypeError(`a ${typeof hole} cannot be part of generated code`);
  return hole.map((each) => render(each, constants)).join(" ");
}

function hostRuns(source: string, values: readonly unknown[]): { result: unknown } | { error: unknown } {
  try {
    return { result: new Function(source)(...values) };
  } catch (error) {
    return { error };
  }
}

let isRefused = false;
let serial = 0;

/** What `body` returns, or `undefined` if the host refuses to run generated code, whatever it throws to say so. */
export function evaluate<T>(body: Code): T | undefined {
  if (isRefused) return undefined;
  const constants = new Map<unknown, string>();
  const source = render(body, constants);
  // V8 folds a `const` into the code that it compiles, but not a parameter.
  const declarations = [...constants.values()].map((name, index) => `const ${name} = arguments[${index}];`);
  // Functions with the same text would share their compiled code, which then could hold no constants.
  const run = hostRuns(`${declarations.join(" ")} ${source} // ${serial++}`, [...constants.keys()]);
  if ("result" in run) return run.result as T;
  // A syntax error from a host that takes other code is a fault in a generator, and must not pass for a refusal.
  if (run.error instanceof SyntaxError && "result" in hostRuns("", [])) throw run.error;
  isRefused = true;
  return undefined;
}

/** Reads one unit of the variable `units`. */
export function readUnit(isString: boolean, index: Code): Code {
  return isString ? js`String.prototype.charCodeAt.call(units, (${index}) | 0)` : js`units[(${index}) | 0]`;
}

/** Whether the string `units` goes on after `end`. `indexOf` would then read on, however far that is. */
export const ENDS_EARLY: Code = js`\`\${units}\`.length !== end`;
