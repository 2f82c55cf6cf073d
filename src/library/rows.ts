import type { Row } from '../common/table.js';

/** An outlier of `FIND OUTLIERS`. A lower score is odder, and null means that there was nothing to judge by. */
export interface QueryRow extends Row {
  query: number;
  rank: number;
  name: string;
  key: string;
  score: number | null;
}

/** A higher score is nearer. */
export interface NeighborRow extends Row {
  of: string;
  rank: number;
  name: string;
  key: string;
  score: number;
}

/** A lower score is odder, and null means that the column has fewer than two rows. */
export interface AnomalyRow extends Row {
  rank: number;
  name: string;
  key: string;
  score: number | null;
  degree: number;
  row_degree: number | null;
  pair_a: string | null;
  pair_b: string | null;
  pair_score: number | null;
}

/** A finding of a scan. A ring has the name and the key of its first member. */
export interface ScanRow extends Row {
  kind: 'unlike' | 'volume' | 'lockstep' | 'changed';
  type: string;
  name: string;
  key: string;
  reason: string;
  statement: string;
  score: number;
  /** How many findings of its kind, as clear as this one, chance alone would give. */
  by_chance: number;
  /** For a ring, the keys of all its members, as a JSON list. */
  members: string | null;
}
