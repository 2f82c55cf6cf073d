import type { Stage } from '../stage/stage.js';
import { archiveStage } from './archive/run.js';
import { communitiesStage, predictStage } from './communities/stage.js';
import { diffStage } from './diff/stage.js';
import { evaluateStage } from './evaluate/stage.js';
import { experimentStage } from './experiment/stage.js';
import { focusStage } from './focus/stage.js';
import { generateStage } from './generate/stage.js';
import { indexStage } from './index/stage.js';
import { infoStage } from './info/run.js';
import { ingestStage } from './ingest/stage.js';
import { anomaliesStage, injectStage, neighborsStage, partitionStage } from './partition/stage.js';
import { projectStage } from './project/stage.js';
import { queryStage } from './query/run.js';
import { reportStage } from './report/stage.js';
import { workloadStage } from './workload/stage.js';

/** Each is a command, and can be a stage of a pipeline. */
export const STAGES: readonly Stage[] = [
  ingestStage,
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
