import type { Sparse } from '../graph/matrix/sparse.js';
import type { MetaPath } from '../graph/paths/meta-path.js';
import { matrixToWalk } from '../graph/paths/path-matrix.js';
import { readPartition } from '../indexes/partition/partition-store.js';
import { withinParts } from '../methods/bipartite/walk-graph.js';
import type { Session } from '../query/session.js';

export interface WalkMatrix {
  readonly matrix: Sparse;
  /** What a partition leaves of the matrix. */
  readonly walked: Sparse;
  readonly sources: Record<string, string>;
}

/** The matrix that the options of a walk ask for. */
export function loadWalkMatrix(
  session: Session,
  path: MetaPath,
  { partition, binary }: { partition?: string; binary: boolean },
): WalkMatrix {
  const stored = partition === undefined ? undefined : readPartition(partition, session.artifact, path);
  const matrix = matrixToWalk(session.engine, path, binary);
  return stored
    ? { matrix, walked: withinParts(matrix, stored.parts), sources: { partition: stored.fingerprint } }
    : { matrix, walked: matrix, sources: {} };
}
