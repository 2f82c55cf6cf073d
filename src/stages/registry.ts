import type { Stage } from '../stage/stage.js';
import { withRun } from '../stage/stage.js';
import { anomaliesDefinition } from './anomalies/stage.js';
import { archiveDefinition } from './archive/stage.js';
import { communitiesDefinition } from './communities/stage.js';
import { diffDefinition } from './diff/stage.js';
import { evaluateDefinition } from './evaluate/stage.js';
import { experimentDefinition } from './experiment/stage.js';
import { focusDefinition } from './focus/stage.js';
import { generateDefinition } from './generate/stage.js';
import { indexDefinition } from './index/stage.js';
import { infoDefinition } from './info/stage.js';
import { ingestDefinition } from './ingest/stage.js';
import { injectDefinition } from './inject/stage.js';
import { neighborsDefinition } from './neighbors/stage.js';
import { partitionDefinition } from './partition/stage.js';
import { predictDefinition } from './predict/stage.js';
import { projectDefinition } from './project/stage.js';
import { queryDefinition } from './query/stage.js';
import { reportDefinition } from './report/stage.js';
import { scanDefinition } from './scan/stage.js';
import { schemaDefinition } from './schema/stage.js';
import { workloadDefinition } from './workload/stage.js';

export const anomaliesStage = withRun(anomaliesDefinition, () => import('./anomalies/run.js'));
export const archiveStage = withRun(archiveDefinition, () => import('./archive/run.js'));
export const communitiesStage = withRun(communitiesDefinition, () => import('./communities/run.js'));
export const diffStage = withRun(diffDefinition, () => import('./diff/run.js'));
export const evaluateStage = withRun(evaluateDefinition, () => import('./evaluate/run.js'));
export const experimentStage = withRun(experimentDefinition, () => import('./experiment/run.js'));
export const focusStage = withRun(focusDefinition, () => import('./focus/run.js'));
export const generateStage = withRun(generateDefinition, () => import('./generate/run.js'));
export const indexStage = withRun(indexDefinition, () => import('./index/run.js'));
export const infoStage = withRun(infoDefinition, () => import('./info/run.js'));
export const ingestStage = withRun(ingestDefinition, () => import('./ingest/run.js'));
export const injectStage = withRun(injectDefinition, () => import('./inject/run.js'));
export const neighborsStage = withRun(neighborsDefinition, () => import('./neighbors/run.js'));
export const partitionStage = withRun(partitionDefinition, () => import('./partition/run.js'));
export const predictStage = withRun(predictDefinition, () => import('./predict/run.js'));
export const projectStage = withRun(projectDefinition, () => import('./project/run.js'));
export const queryStage = withRun(queryDefinition, () => import('./query/run.js'));
export const reportStage = withRun(reportDefinition, () => import('./report/run.js'));
export const scanStage = withRun(scanDefinition, () => import('./scan/run.js'));
export const schemaStage = withRun(schemaDefinition, () => import('./schema/run.js'));
export const workloadStage = withRun(workloadDefinition, () => import('./workload/run.js'));

/** Each is a command, and can be a stage of a pipeline. */
export const STAGES: readonly Stage[] = [
  scanStage,
  ingestStage,
  schemaStage,
  generateStage,
  infoStage,
  workloadStage,
  indexStage,
  queryStage,
  projectStage,
  partitionStage,
  neighborsStage,
  anomaliesStage,
  communitiesStage,
  predictStage,
  focusStage,
  injectStage,
  evaluateStage,
  experimentStage,
  reportStage,
  diffStage,
  archiveStage,
];
