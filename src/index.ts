export { InputError, RunError } from './common/errors.js';
export type { Progress, Reporter } from './common/reporter.js';
export type { Cell, Row } from './common/table.js';
export { type OpenNetwork, type OpenOptions, openNetwork, type QueryRow } from './library/open-network.js';
export { buildIndex, generate, info, ingest, type OptionsOf, query, workload } from './library/stage-functions.js';
