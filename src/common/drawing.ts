/** A small picture of an outlier's surroundings, as plain data. Places run from 0 to 1, left to right and top to bottom. */
export interface Drawing {
  readonly title: string;
  /** How to read it. */
  readonly legend: string;
  readonly nodes: readonly DrawnNode[];
  readonly edges: readonly DrawnEdge[];
}

export interface DrawnNode {
  readonly label: string;
  readonly x: number;
  readonly y: number;
  readonly isOdd?: boolean;
}

export interface DrawnEdge {
  readonly from: number;
  readonly to: number;
  /** From 0 to 1. */
  readonly strength: number;
}

/** Nodes spread down one column of a drawing. */
export function column(x: number, labels: readonly string[], isOdd = false): DrawnNode[] {
  return labels.map((label, i) => ({ label, x, y: (i + 0.5) / labels.length, isOdd }));
}
