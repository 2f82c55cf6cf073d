import type { Engine } from '../../graph/paths/engine.js';
import { withRoom } from '../../graph/paths/engine.js';
import type { MetaPath } from '../../graph/paths/meta-path.js';
import { Walker } from '../../graph/paths/walker.js';

/** Some vertices' links along a path, by the vertex that they lead to. */
export type Row = ReadonlyMap<number, number>;

export function totalOf(row: Row): number {
  let total = 0;
  for (const count of row.values()) total += count;
  return total;
}

/** Reads the few rows that a finding needs. */
export function rowsOf(engine: Engine, path: MetaPath, vertices: readonly number[]): Row[] {
  const [route, walker] = withRoom(engine, () => {
    const loaded = engine.router.route(path);
    return [loaded, new Walker(engine.arena, engine.workspaces.take(1, [loaded])[0])] as const;
  });
  return vertices.map((vertex) => {
    const { ids, counts } = walker.sum(route, [vertex]);
    return new Map(Array.from(ids, (id, at) => [id, counts[at]]));
  });
}
