// The methods' formulas, written as plainly as possible, to check the product against.

function neighbours(relations, from, to, vertex) {
  const found = [];
  for (const [u, v, weight] of relations[[from, to].sort().join('_')]) {
    if (from <= to && u === vertex) found.push([v, weight]);
    else if (from >= to && v === vertex) found.push([u, weight]);
  }
  return found;
}

/** From end vertex to the weight of all instances, found by walking each one. Whole weights are summed exactly. */
export function countPaths(relations, path, start) {
  const types = path.split('.');
  const counts = new Map();
  const walk = (step, vertex, product) => {
    if (step === types.length - 1) return counts.set(vertex, (counts.get(vertex) ?? 0n) + product);
    for (const [next, weight] of neighbours(relations, types[step], types[step + 1], vertex))
      walk(step + 1, next, product * BigInt(weight));
  };
  walk(0, start, 1n);
  return counts;
}

export function product(a, b) {
  return Number([...a].reduce((sum, [column, count]) => sum + count * (b.get(column) ?? 0n), 0n));
}

const TERMS = {
  netout: (between, own) => between / own,
  pathsim: (between, own, other) => (2 * between) / (own + other),
  cossim: (between, own, other) => (other > 0 ? between / Math.sqrt(own * other) : 0),
};

/** A measure, pair by pair, for any connectivity. */
export function pairwiseScore(measure, connectivity, candidate, reference) {
  const own = connectivity(candidate, candidate);
  if (own === 0) return null;
  return reference.reduce(
    (sum, other) => sum + TERMS[measure](connectivity(candidate, other), own, connectivity(other, other)),
    0,
  );
}

/** Solves u = (1-c) P u + c q by Gauss-Jordan elimination, for edges `[row, column, weight]`. Returns the rows' part. */
export function denseRelevance(edges, size, source, restart) {
  const arcs = edges.flatMap(([a, b, weight]) => [
    [a, size + b, weight],
    [size + b, a, weight],
  ]);
  const degree = (vertex) => arcs.reduce((sum, [from, , weight]) => sum + (from === vertex ? weight : 0), 0);
  const system = Array.from({ length: 2 * size }, (_, i) => [
    ...Array.from({ length: 2 * size }, (_, j) => Number(i === j)),
    i === source ? restart : 0,
  ]);
  for (const [from, to, weight] of arcs) system[to][from] -= ((1 - restart) * weight) / degree(from);
  for (const [i, pivot] of system.entries()) {
    for (const row of system.filter((other) => other !== pivot)) {
      const factor = row[i] / pivot[i];
      for (let j = 0; j < row.length; j++) row[j] -= factor * pivot[j];
    }
  }
  return system.slice(0, size).map((row, i) => row.at(-1) / row[i]);
}
