export { InputError, RunError } from './common/errors.js';
export type { Progress, Reporter } from './common/reporter.js';
export type { Cell, Row } from './common/table.js';
export { type OpenNetwork, type OpenOptions, openNetwork } from './library/open-network.js';
export type { AnomalyRow, NeighborRow, QueryRow } from './library/rows.js';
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
  type OptionsOf,
  partition,
  predict,
  project,
  query,
  report,
  workload,
} from './library/stage-functions.js';
