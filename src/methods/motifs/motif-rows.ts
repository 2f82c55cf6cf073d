// Motifs as feature rows (Yu and others, Equation 1), so that NetOut's measures apply: MOS is NetOut's formula.
// On path p, σ_p(x) is the sum of the rows of x's vertices of p's first type, and κ(x,y) = Σ_p w_p σ_p(x)·σ_p(y).
// No motif's row is ever formed. Sums and products are taken vertex by vertex, which is linear in the motifs.
import type { FeatureRows } from '../../graph/paths/feature-rows.js';
import type { Pattern } from './pattern.js';

/** The rows, on one path, of the cast's members of one type. Row 0 is member `first`. */
export interface PathRows {
  readonly type: string;
  readonly first: number;
  readonly weight: number;
  readonly rows: FeatureRows;
}

/** Adds to each motif twice the product of the rows at two of its variables. Each distinct pair is multiplied once. */
function addCrossTerms(
  { first, weight, rows }: PathRows,
  motifs: Uint32Array,
  size: number,
  [left, right]: readonly number[],
  visibilities: number[],
): void {
  const members = rows.visibilities.length;
  const heads = new Int32Array(members).fill(-1);
  const next = new Int32Array(visibilities.length);
  const others = new Int32Array(visibilities.length);
  for (let motif = 0; motif < visibilities.length; motif++) {
    const [a, b] = [motifs[size * motif + left] - first, motifs[size * motif + right] - first];
    // The long row is added once, and the short one is read for each pair.
    const long = rows.visibilities[a] >= rows.visibilities[b] ? a : b;
    others[motif] = a + b - long;
    next[motif] = heads[long];
    heads[long] = motif;
  }
  const products = new Float64Array(members);
  const multipliedBy = new Int32Array(members).fill(-1);
  for (let long = 0; long < members; long++) {
    if (heads[long] < 0) continue;
    rows.add(long, 1);
    for (let motif = heads[long]; motif >= 0; motif = next[motif]) {
      const other = others[motif];
      if (multipliedBy[other] !== long) products[other] = rows.dot(other);
      multipliedBy[other] = long;
      visibilities[motif] += 2 * weight * products[other];
    }
    rows.clearSum();
  }
}

/** The running sum that all lists of motifs over one cast share. */
export class MotifSpace {
  /** How often each member has been added. */
  private readonly scales: Float64Array;
  /** Each member's product with the sum, once someone has asked. */
  private products: Float64Array | undefined;

  constructor(
    private readonly pattern: Pattern,
    castSize: number,
    private readonly paths: readonly PathRows[],
  ) {
    this.scales = new Float64Array(castSize);
  }

  rows(motifs: Uint32Array): FeatureRows {
    const size = this.pattern.types.length;
    return {
      visibilities: this.visibilitiesOf(motifs),
      add: (motif, scale) => {
        for (let at = size * motif; at < size * (motif + 1); at++) this.scales[motifs[at]] += scale;
      },
      dot: (motif) => {
        this.products ??= this.multiply();
        let total = 0;
        for (let at = size * motif; at < size * (motif + 1); at++) total += this.products[motifs[at]];
        return total;
      },
      clearSum: () => {
        this.scales.fill(0);
        this.products = undefined;
      },
    };
  }

  private multiply(): Float64Array {
    const products = new Float64Array(this.scales.length);
    for (const { first, weight, rows } of this.paths) {
      const members = rows.visibilities.length;
      for (let row = 0; row < members; row++) if (this.scales[first + row] > 0) rows.add(row, this.scales[first + row]);
      for (let row = 0; row < members; row++) products[first + row] += weight * rows.dot(row);
      rows.clearSum();
    }
    return products;
  }

  private visibilitiesOf(motifs: Uint32Array): number[] {
    const { types } = this.pattern;
    const visibilities: number[] = new Array(motifs.length / types.length).fill(0);
    for (const path of this.paths) {
      const variables = [...types.keys()].filter((variable) => types[variable] === path.type);
      for (const [i, variable] of variables.entries()) {
        for (let motif = 0; motif < visibilities.length; motif++)
          visibilities[motif] +=
            path.weight * path.rows.visibilities[motifs[types.length * motif + variable] - path.first];
        for (const other of variables.slice(0, i))
          addCrossTerms(path, motifs, types.length, [other, variable], visibilities);
      }
    }
    return visibilities;
  }
}
