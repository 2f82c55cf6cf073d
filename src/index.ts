export { InputError, RunError } from './common/errors.js';
export type { Progress, Reporter } from './common/reporter.js';
export type { Cell, Row } from './common/table.js';
export type { EdgeRecord, NetworkRecords, RelationRecords, VertexRecord } from './ingest/from-records.js';
export { createNetwork, type MemoryNetwork } from './library/memory-network.js';
export { type OpenNetwork, type OpenOptions, openNetwork } from './library/open-network.js';
export type { AnomalyRow, NeighborRow, QueryRow, ScanRow } from './library/rows.js';
export {
  anomalies,
  buildIndex,
  communities,
  evaluate,
  focus,
  generate,
  info,
  ingest,
  inject,
  neighbors,
  partition,
  predict,
  project,
  query,
  report,
  scan,
  schema,
  workload,
} from './library/stage-functions.js';
