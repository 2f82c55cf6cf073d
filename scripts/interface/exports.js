// Asks the compiler for the type of every export, and writes each as a shape that names nothing outside the record:
//   "string"                      a primitive, a literal or Date, as TypeScript writes it
//   { named }                     another export
//   { union }                     any of these
//   { generic, of }               Array, ReadonlyArray, Iterable or Promise
//   { members, index }            an object; the name of an optional member ends in ?
//   { parameters, returns, new }  a function or a constructor; its parameters are listed as members are
import { join } from 'node:path';
import { API, ModuleKind, ScriptTarget, SymbolFlags } from 'typescript/sync';

const GENERICS = ['Array', 'ReadonlyArray', 'Iterable', 'Promise'];

function shapeReader(checker, names) {
  const fieldsOf = (symbols, isOptional) =>
    Object.fromEntries(
      symbols.map((symbol) => [
        `${symbol.name}${isOptional(symbol) ? '?' : ''}`,
        shapeOf(checker.getTypeOfSymbol(symbol)),
      ]),
    );

  function unionOf(type) {
    const parts = type.getTypes().map((part) => shapeOf(part));
    if (parts.some((part) => typeof part !== 'string')) return { union: parts };
    return parts.join(' | ').replace('false | true', 'boolean');
  }

  function signatureOf(signatures, isConstructor) {
    // Error has two constructors, of which the last covers the first.
    if (signatures.length > 1 && !isConstructor) throw new Error('Overloads have no shape yet.');
    const signature = signatures.at(-1);
    const returned = checker.getReturnTypeOfSignature(signature);
    return {
      new: isConstructor || undefined,
      parameters: fieldsOf(signature.getParameters(), (symbol) =>
        checker.isOptionalParameter(symbol.valueDeclaration.resolve()),
      ),
      returns: shapeOf(returned),
    };
  }

  function shapeOf(type, isDefinition = false) {
    if (type.isErrorType()) throw new Error('A type of the package does not resolve. Install its dependencies.');
    if (type.isUnionType()) return unionOf(type);
    if (!isDefinition && names.has(type.id)) return { named: names.get(type.id) };
    if (type.isIntrinsicType() || type.isLiteralType()) return checker.typeToString(type).replaceAll('"', "'");
    if (!type.isObjectType() && !type.isIntersectionType())
      throw new Error(`${checker.typeToString(type)} has no shape yet.`);
    const name = type.getSymbol()?.name;
    if (name === 'Date') return name;
    if (GENERICS.includes(name)) return { generic: name, of: shapeOf(checker.getTypeArguments(type)[0]) };
    if (type.getConstructSignatures().length > 0) return signatureOf(type.getConstructSignatures(), true);
    if (type.getCallSignatures().length > 0) return signatureOf(type.getCallSignatures(), false);
    const index = type.getStringIndexType();
    const members = fieldsOf(type.getProperties(), (symbol) => symbol.flags & SymbolFlags.Optional);
    return { members, index: index && shapeOf(index) };
  }
  return shapeOf;
}

/** A class is among both: its constructor is a value, and its instances are a type. */
export function readExports(root) {
  const entry = join(root, 'dist/index.d.ts');
  const api = new API({ cwd: root });
  try {
    const program = api.createProgram([entry], {
      strict: true,
      module: ModuleKind.NodeNext,
      target: ScriptTarget.ES2023,
      types: [],
    });
    const { checker } = program.getProject();
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
    const having = (flags) =>
      exported
        .map((symbol) => [symbol.name, symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol])
        .filter(([, symbol]) => symbol.flags & flags);
    const types = having(SymbolFlags.Type).map(([name, symbol]) => [name, checker.getDeclaredTypeOfSymbol(symbol)]);
    const values = having(SymbolFlags.Value).map(([name, symbol]) => [name, checker.getTypeOfSymbol(symbol)]);
    const shapeOf = shapeReader(checker, new Map(types.map(([name, type]) => [type.id, name])));
    const define = (entries) => Object.fromEntries(entries.map(([name, type]) => [name, shapeOf(type, true)]));
    return { values: define(values), types: define(types) };
  } finally {
    api.close();
  }
}
