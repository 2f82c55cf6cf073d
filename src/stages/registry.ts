import { archiveStage } from './archive.js';
import { anomaliesStage, injectStage, neighborsStage, partitionStage } from './bipartite/stages.js';
import { communitiesStage, predictStage } from './communities/stages.js';
import { diffStage } from './diff.js';
import { evaluateStage } from './evaluate/stage.js';
import { experimentStage } from './experiment/stage.js';
import { focusStage } from './focus.js';
import { generateStage } from './generate.js';
import { indexStage } from './index/stage.js';
import { infoStage } from './info.js';
import { ingestStage } from './ingest/stage.js';
import { projectStage } from './project/stage.js';
import { queryStage } from './query.js';
import { reportStage } from './report.js';
import type { Stage } from './stage.js';
import { workloadStage } from './workload.js';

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
