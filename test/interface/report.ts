import ts from "typescript";

const printer = ts.createPrinter({ removeComments: true });

/** Private, or under a symbol of the package's own. */
function isHidden(member: ts.ClassElement): boolean {
  const { name } = member;
  if (name === undefined) return false;
  if (ts.isPrivateIdentifier(name) || (ts.isComputedPropertyName(name) && ts.isIdentifier(name.expression)))
    return true;
  return (ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private) !== 0;
}

function textOf(declaration: ts.Node): string {
  let node = declaration;
  if (ts.isClassDeclaration(node)) {
    const members = node.members.filter((member) => !isHidden(member));
    node = ts.factory.updateClassDeclaration(node, [], node.name, node.typeParameters, node.heritageClauses, members);
  }
  const text = printer.printNode(ts.EmitHint.Unspecified, node, declaration.getSourceFile());
  // The bundler numbers names that clash.
  const plain = text.replace(/^declare /, "").replace(/(?<=\w)\$\d+/g, "");
  return ts.isVariableDeclaration(node) ? `const ${plain};` : plain;
}

/**
 * An entry's exports by name, and then the types that those mention but that are not exported: they are as much a
 * promise. `values` is the loaded entry, which has the numbers of the constants.
 */
export function reportOn(program: ts.Program, file: string, values: Record<string, unknown>): string {
  const checker = program.getTypeChecker();
  const resolve = (symbol: ts.Symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const byName = (a: ts.Symbol, b: ts.Symbol) => (a.name < b.name ? -1 : 1);
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).sort(byName);
  const reached = new Set(exported.map(resolve));
  const visit = (node: ts.Node): void => {
    const found = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    const declaration = found && resolve(found).declarations?.[0];
    if (declaration && !program.isSourceFileDefaultLibrary(declaration.getSourceFile())) {
      const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
      if (statement.parent && ts.isSourceFile(statement.parent)) reached.add(resolve(found));
    }
    if (!ts.isClassElement(node) || !isHidden(node)) ts.forEachChild(node, visit);
  };
  // A set's loop also meets what is added meanwhile.
  for (const symbol of reached) symbol.declarations.forEach(visit);

  const declare = (symbol: ts.Symbol) => symbol.declarations.map(textOf).join("\n");
  const entries = exported.map((symbol) => {
    const [target, value] = [resolve(symbol), values[symbol.name]];
    const name = target.name.replace(/\$\d+$/, "");
    if (name !== symbol.name && exported.some((other) => other.name === name)) return `${symbol.name} = ${name}`;
    if (typeof value === "number") return `const ${symbol.name} = ${value};`;
    const isTable = value?.constructor === Object && Object.values(value).every((each) => typeof each === "number");
    if (isTable) return `const ${symbol.name} = ${JSON.stringify(value, null, 4)};`;
    return name === symbol.name ? declare(target) : `${symbol.name} = ${declare(target)}`;
  });
  const mentioned = [...reached].slice(new Set(exported.map(resolve)).size).sort(byName);
  const sections = [
    ["// Exported", ...entries],
    ["// Only types", ...exported.map(({ name }) => name).filter((name) => !(name in values))],
    ["// Mentioned, but not exported", ...mentioned.map(declare)],
  ];
  return `${sections.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}
