import type { z } from 'zod';
import { type Reporter, silentReporter } from '../common/reporter.js';
import { type Row, toRows } from '../common/table.js';
import type { Network } from '../graph/network/network.js';
import { type OptionValues, parseOptions } from '../stage/options/option-specs.js';
import { runStage } from '../stage/run-stage.js';
import type { Stage, StageResult } from '../stage/stage.js';
import {
  anomaliesStage,
  communitiesStage,
  evaluateStage,
  focusStage,
  generateStage,
  indexStage,
  infoStage,
  ingestStage,
  injectStage,
  neighborsStage,
  partitionStage,
  predictStage,
  projectStage,
  queryStage,
  reportStage,
  scanStage,
  schemaStage,
  workloadStage,
} from '../stages/registry.js';
import { locate, type MemoryNetwork } from './memory-network.js';
import type { AnomalyRow, NeighborRow, QueryRow, ScanRow } from './rows.js';

/** A command's options in camel case, and where to tell of progress. */
type OptionsOf<Options extends z.ZodObject> = z.input<Options> & { readonly reporter?: Reporter };
type ScoringOptions<Options extends z.ZodObject> = Omit<OptionsOf<Options>, 'network'> & {
  readonly network: string | MemoryNetwork;
};

function call(
  stage: Stage,
  { reporter = silentReporter, ...given }: OptionValues & { reporter?: Reporter },
  inMemory?: Network,
): Promise<StageResult> {
  return runStage(
    stage,
    parseOptions(stage, given, (key) => key),
    { reporter, inMemory },
  );
}

async function rowsOf<Result>(stage: Stage, options: OptionValues, inMemory?: Network): Promise<Result[]> {
  const { table } = await call(stage, options, inMemory);
  return (table ? toRows(table) : []) as Result[];
}

function writing<Options extends z.ZodObject>(stage: Stage<Options>): (options: OptionsOf<Options>) => Promise<void> {
  return async (options) => void (await rowsOf(stage as Stage, options));
}

// These take the rows' type first, so that the options' type can still be inferred.
function listing<Result>(): <Options extends z.ZodObject>(
  stage: Stage<Options>,
) => (options: OptionsOf<Options>) => Promise<Result[]> {
  return (stage) => (options) => rowsOf(stage as Stage, options);
}

function scoring<Result = Row>(): <Options extends z.ZodObject>(
  stage: Stage<Options>,
) => (options: ScoringOptions<Options>) => Promise<Result[]> {
  return (stage) => async (options) => {
    const { network, inMemory } = locate(options.network);
    return rowsOf(stage as Stage, { ...options, network }, inMemory);
  };
}

/** Reads dumps or tables into a network folder. */
export const ingest = writing(ingestStage);
/** Infers how tables become a network, and returns that as the text of a schema file. */
export async function schema(options: OptionsOf<typeof schemaStage.options>): Promise<string> {
  return (await call(schemaStage as Stage, options)).text as string;
}
/** Writes generated data with planted outliers. */
export const generate = writing(generateStage);
/** Fills a query template with vertices drawn by seed. */
export const workload = writing(workloadStage);
/** Computes length-2 meta-paths ahead of time. */
export const buildIndex = writing(indexStage);
/** Drops one type from a network, and links the vertices that it joined. */
export const project = writing(projectStage);
/** Copies a network with anomalous columns added. */
export const inject = writing(injectStage);
/** Writes one page that shows results or runs. */
export const report = writing(reportStage);

/** Checks a network, and counts its vertices and edges. */
export const info = listing<{ kind: 'vertex' | 'edge'; name: string; count: number; detail: string }>()(infoStage);
/** Cuts a bipartite graph into balanced parts. */
export const partition = listing<{ parts: number; cut: number; imbalance: number; seconds: number }>()(partitionStage);
/** Measures a result against the truth. */
export const evaluate = listing<{ measure: string; value: number; degree_baseline: number | null }>()(evaluateStage);

/** Finds what stands out in tables, dumps or a network, with a reason and a statement for each finding. */
export async function scan(
  options: Omit<OptionsOf<typeof scanStage.options>, 'inputs'> & { readonly inputs: string[] | MemoryNetwork },
): Promise<ScanRow[]> {
  const { network, inMemory } = Array.isArray(options.inputs)
    ? { network: options.inputs, inMemory: undefined }
    : locate(options.inputs);
  return rowsOf(scanStage as Stage, { ...options, inputs: network }, inMemory);
}
/** Answers statements on outliers or motifs. To ask one network many questions, use `openNetwork`. */
export const query = scoring<QueryRow>()(queryStage);
/** Ranks the rows of a bipartite graph by their relevance to some of them. */
export const neighbors = scoring<NeighborRow>()(neighborsStage);
/** Finds the columns of a bipartite graph that link unrelated rows. */
export const anomalies = scoring<AnomalyRow>()(anomaliesStage);
/** Follows communities through time, and scores each vertex in each window. */
export const communities = scoring()(communitiesStage);
/** Says which vertices are likeliest to be outside all communities in the next window. */
export const predict = scoring()(predictStage);
/** From a few examples, finds the attributes that unite them, the clusters of their kind, and the outliers within. */
export const focus = scoring()(focusStage);
