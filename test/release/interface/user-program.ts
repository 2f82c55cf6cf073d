// Turns the recorded types into a program that uses every export in every way that they allowed, one use a line.
// Plain assignability would miss two breaks. A removed optional property shows only in an object literal, and a method's
// parameters are compared both ways, so a narrowed one shows only in a call.
// The shapes are described in scripts/interface/exports.js.

export const PREAMBLE = [
  'declare function some<T>(): T;',
  'declare function itemOf<T>(items: Iterable<T> | Promise<T>): T;',
  // `any` would satisfy every check.
  'declare function known<T>(value: T): 0 extends 1 & T ? unknown : T;',
];

const fieldsOf = (fields) =>
  Object.entries(fields).map(([key, shape]) => ({ name: key.replace('?', ''), optional: key.endsWith('?'), shape }));

/** The names of the types that the package hands out. These may gain members; the others are the user's to build. */
function handedOut({ values, types }) {
  const names = new Set();
  const seen = new Set();
  function visit(shape, isResult) {
    if (typeof shape !== 'object' || seen.has(`${shape.named} ${isResult}`)) return;
    if (shape.named) {
      seen.add(`${shape.named} ${isResult}`);
      if (isResult) names.add(shape.named);
    }
    const { named, union = [], of, members = {}, index, parameters = {}, returns } = shape;
    for (const part of [types[named], ...union, of, ...Object.values(members), index, returns]) visit(part, isResult);
    for (const part of Object.values(parameters)) visit(part, !isResult);
  }
  for (const shape of Object.values(values)) visit(shape, true);
  return names;
}

/** Pairs of a place in the interface and a line of code, in which `now` is the package. */
export function usesOf(record) {
  const results = handedOut(record);

  function typeText(shape) {
    if (typeof shape === 'string') return shape;
    if (shape.named) return results.has(shape.named) ? `now.${shape.named}` : typeText(record.types[shape.named]);
    if (shape.union) return shape.union.map((part) => `(${typeText(part)})`).join(' | ');
    if (shape.generic) return `${shape.generic}<${typeText(shape.of)}>`;
    const fields = Object.entries(shape.members ?? shape.parameters).map(([key, part]) => `${key}: ${typeText(part)}`);
    if (shape.parameters) return `(${fields.join(', ')}) => ${typeText(shape.returns)}`;
    return `{ ${[...fields, ...(shape.index ? [`[key: string]: ${typeText(shape.index)}`] : [])].join('; ')} }`;
  }

  const any = (shape) => `some<${typeText(shape)}>()`;

  /** Expressions that a user could pass for this shape. */
  function argumentsFor(shape, place) {
    if (typeof shape === 'string' || results.has(shape.named)) return [[place, any(shape)]];
    if (shape.named) return argumentsFor(record.types[shape.named], place);
    if (shape.union) return shape.union.flatMap((part) => argumentsFor(part, place));
    return [[place, any(shape)], ...literalsFor(shape, place)];
  }

  function literalsFor(shape, place) {
    const within = (part, inner, wrap) => argumentsFor(part, inner).map(([at, code]) => [at, wrap(code)]);
    if (shape.generic)
      return within(shape.of, `${place}[]`, (code) =>
        shape.generic === 'Promise' ? `Promise.resolve(${code})` : `[${code}]`,
      );
    if (shape.parameters) {
      const parameters = fieldsOf(shape.parameters);
      const head = `(${parameters.map(({ name }) => name).join(', ')}) =>`;
      const received = parameters.flatMap(({ name, shape: part }) => checksOf(part, `${place}(${name})`, name));
      return [
        ...received.map(([at, code]) => [at, `${head} { ${code}; return ${any(shape.returns)}; }`]),
        ...within(shape.returns, `${place}()`, (code) => `${head} (${code})`),
      ];
    }
    const members = fieldsOf({ ...shape.members, ...(shape.index && { 'anyKey?': shape.index }) });
    return members.flatMap(({ name, shape: part }) => {
      const others = members.filter((other) => !other.optional && other.name !== name);
      const required = others.map((other) => `${other.name}: ${any(other.shape)}, `).join('');
      return within(part, `${place}.${name}`, (code) => `{ ${required}${name}: ${code} }`);
    });
  }

  /** Statements that compile if `value` still offers all that this shape did. */
  function checksOf(shape, place, value) {
    if (shape === 'void') return [[place, value]];
    if (typeof shape === 'string' || shape.named || shape.union)
      return [[place, `known(${value}) satisfies ${typeText(shape)}`]];
    if (shape.generic)
      return [
        [place, `known(${value}) satisfies ${shape.generic}<unknown>`],
        ...checksOf(shape.of, shape.generic === 'Promise' ? place : `${place}[]`, `itemOf(${value})`),
      ];
    if (shape.members) {
      const members = fieldsOf({ ...shape.members, ...(shape.index && { anyKey: shape.index }) });
      return members.flatMap(({ name, shape: part }) => checksOf(part, `${place}.${name}`, `${value}.${name}`));
    }
    const parameters = fieldsOf(shape.parameters);
    const call = (codes) => `${shape.new ? 'new ' : ''}${value}(${codes.join(', ')})`;
    const full = parameters.map(({ shape: part }) => any(part));
    const shortest = full.filter((_, at) => !parameters[at].optional);
    return [
      ...checksOf(shape.returns, `${place}()`, call(shortest)),
      ...parameters.flatMap(({ name, shape: part }, at) =>
        argumentsFor(part, `${place}(${name})`).map(([inner, code]) => [
          inner,
          call([...full.slice(0, at), code, ...shortest.slice(at + 1)]),
        ]),
      ),
    ];
  }

  function usesOfType([name, shape]) {
    const read = () => checksOf(shape, name, `some<now.${name}>()`);
    const built = () => argumentsFor(shape, name).map(([at, code]) => [at, `(${code}) satisfies now.${name}`]);
    // A union of plain values, such as a cell, is both read and written.
    if (typeof shape === 'string') return [...read(), ...built()];
    return results.has(name) ? read() : built();
  }

  return [
    ...Object.entries(record.values).flatMap(([name, shape]) => checksOf(shape, name, `now.${name}`)),
    ...Object.entries(record.types).flatMap(usesOfType),
  ];
}
