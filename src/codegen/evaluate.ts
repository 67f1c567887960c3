// Generated code holds numbers only. Whatever else it needs, such as a pattern's text, is handed to it as a constant.

let isForbidden = false;
let serial = 0;

/** What `source` returns, or `undefined` where generating code is forbidden, as under a content security policy. */
export function evaluate<T>(constants: Readonly<Record<string, unknown>>, source: string): T | undefined {
  if (isForbidden) return undefined;
  // V8 folds a constant into the code that it compiles, but not a parameter.
  const declarations = Object.keys(constants).map((name, index) => `const ${name} = arguments[${index}];`);
  let make: (...values: unknown[]) => T;
  try {
    // Functions with the same text would share their compiled code, which then could hold no constants.
    make = new Function(`${declarations.join(" ")} ${source} // ${serial++}`) as typeof make;
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    isForbidden = true;
    return undefined;
  }
  return make(...Object.values(constants));
}

/** The source that reads a unit of `units`. */
export function readUnit(isString: boolean, index: string): string {
  return isString ? `String.prototype.charCodeAt.call(units, (${index}) | 0)` : `units[(${index}) | 0]`;
}

/** The source of a test that `end` is not the end of the string. `indexOf` would read on, however far that is. */
export const ENDS_EARLY: string = `\`\${units}\`.length !== end`;
