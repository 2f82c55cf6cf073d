import type { Network } from '../../graph/network/network.js';
import { positionsWhere } from '../../graph/network/subnetwork.js';
import { byName } from '../ranking.js';
import { type Pattern, stabilizerChain, symmetriesOf } from './pattern.js';

/** The vertices that play a part in some motifs, numbered by type and then by name. Motifs are lists of those numbers. */
export interface Cast {
  readonly size: number;
  /** For each type, the number of its first member, and its members' vertex ids. */
  readonly byType: ReadonlyMap<string, { readonly first: number; readonly vertices: Uint32Array }>;
}

/** Of the symmetric forms of each motif, chooses the one with interchangeable vertices in order. */
function putInOrder(pattern: Pattern, motifs: Uint32Array): void {
  const size = pattern.types.length;
  const chain = stabilizerChain(symmetriesOf(pattern), [...pattern.types.keys()]);
  const before = new Uint32Array(size);
  for (let at = 0; at < motifs.length; at += size) {
    for (let variable = 0; variable < size; variable++) {
      let [best] = chain[variable];
      for (const symmetry of chain[variable])
        if (motifs[at + symmetry[variable]] < motifs[at + best[variable]]) best = symmetry;
      if (best[variable] === variable) continue;
      for (let i = 0; i < size; i++) before[i] = motifs[at + i];
      for (let i = 0; i < size; i++) motifs[at + i] = before[best[i]];
    }
  }
}

/** Finds the cast of some lists of instances, and rewrites the lists, in place, as motifs. */
export function castMotifs(network: Network, pattern: Pattern, lists: readonly Uint32Array[]): Cast {
  const { types } = pattern;
  const byType = new Map<string, { first: number; vertices: Uint32Array }>();
  let size = 0;
  for (const type of new Set(types)) {
    const table = network.vertices(type);
    const numbers = new Uint32Array(table.keys.offsets.length - 1);
    const eachPlace = (visit: (list: Uint32Array, at: number) => void): void => {
      for (const list of lists) {
        for (const [variable, own] of types.entries())
          for (let at = variable; own === type && at < list.length; at += types.length) visit(list, at);
      }
    };
    eachPlace((list, at) => {
      numbers[list[at]] = 1;
    });
    const vertices = positionsWhere(numbers.length, (vertex) => numbers[vertex] === 1).sort(byName(table));
    byType.set(type, { first: size, vertices });
    for (const vertex of vertices) numbers[vertex] = size++;
    eachPlace((list, at) => {
      list[at] = numbers[list[at]];
    });
  }
  for (const list of lists) putInOrder(pattern, list);
  return { size, byType };
}

/** Orders two motifs by the names of their vertices. */
export function byMembers(motifs: Uint32Array, size: number): (a: number, b: number) => number {
  return (a, b) => {
    let variable = 0;
    while (variable < size - 1 && motifs[size * a + variable] === motifs[size * b + variable]) variable++;
    return motifs[size * a + variable] - motifs[size * b + variable];
  };
}
