import { memo } from '../../common/memo.js';

export const MOST_VARIABLES = 6;

/** One direction of a pattern's edge. `step` names the adjacency that leads from `from` to `to`. */
export interface Arc {
  readonly from: number;
  readonly to: number;
  readonly step: string;
}

/** A connected graph of typed variables, numbered from 0. Each edge is there as two arcs. */
export interface Pattern {
  readonly types: readonly string[];
  readonly arcs: readonly Arc[];
}

/** From each variable to its image. */
export type Symmetry = readonly number[];

function permutations(items: readonly number[]): number[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((first) => permutations(items.filter((item) => item !== first)).map((rest) => [first, ...rest]));
}

/** The permutations of the variables that keep all types and edges, the identity first. */
export function symmetriesOf({ types, arcs }: Pattern): Symmetry[] {
  const present = new Set(arcs.map(({ from, to, step }) => `${from} ${to} ${step}`));
  return permutations([...types.keys()]).filter(
    (image) =>
      image.every((to, from) => types[to] === types[from]) &&
      arcs.every(({ from, to, step }) => present.has(`${image[from]} ${image[to]} ${step}`)),
  );
}

/** For each variable in `order`, the symmetries that keep the earlier ones in place: one for each image that it can have. */
export function stabilizerChain(symmetries: readonly Symmetry[], order: readonly number[]): Symmetry[][] {
  return order.map((variable, position) => {
    const byImage = new Map<number, Symmetry>();
    for (const symmetry of symmetries) {
      if (order.slice(0, position).every((earlier) => symmetry[earlier] === earlier))
        memo(byImage, symmetry[variable], () => symmetry);
    }
    return [...byImage.values()];
  });
}

/** The variables that can be reached from `first`, each next one being the one most linked to those before it. */
export function searchOrder({ types, arcs }: Pattern, first: number): number[] {
  const order = [first];
  const links = (variable: number): number =>
    arcs.filter(({ from, to }) => to === variable && order.includes(from)).length;
  for (;;) {
    const [next] = [...types.keys()]
      .filter((variable) => !order.includes(variable) && links(variable) > 0)
      .sort((a, b) => links(b) - links(a));
    if (next === undefined) return order;
    order.push(next);
  }
}
