import { InputError } from '../../common/errors.js';
import { tableOf } from '../../common/table.js';
import { counted, formatCount, now } from '../../common/units.js';
import { bipartiteGraph } from '../../graph/matrix/sparse.js';
import { matrixToWalk } from '../../graph/paths/path-matrix.js';
import { metisGraph, readMetisParts } from '../../indexes/partition/metis-files.js';
import { partitionGraph, qualityOf } from '../../indexes/partition/multilevel.js';
import { type PartitionContents, writePartition } from '../../indexes/partition/partition-store.js';
import { readSourceText } from '../../ingest/text/read-text.js';
import { planPath } from '../../query/plan/planner.js';
import { withSession } from '../../query/session.js';
import type { StageContext, StageResult } from '../../stage/stage.js';
import { assertReplaceable, publishArtifact, publishFile } from '../../store/artifacts/publish.js';
import type { PartitionOptions } from './stage.js';

export function run(options: PartitionOptions, { reporter, provenance }: StageContext): Promise<StageResult> {
  return withSession(options, async ({ network, engine, sources }) => {
    const path = planPath(network, { name: '--path', text: options.path });
    const matrix = matrixToWalk(engine, path, options.binary);
    const graph = bipartiteGraph(matrix);
    if ((options.parts ?? 1) > graph.rowCount) {
      throw new InputError(
        `${path.text} has ${counted(graph.rowCount, 'vertex', 'vertices')}, too few for ${formatCount(options.parts ?? 1)} parts. Lower --parts.`,
      );
    }
    if (options.export !== undefined) {
      await publishFile(options.export, (write) => {
        for (const piece of metisGraph(graph)) write(piece);
      });
      reporter.note(`Wrote the graph to ${options.export}. Run gpmetis on it, and give its file to --import.`);
    }
    if (options.out === undefined) return {};
    assertReplaceable(options.out, 'partition');
    // Before a draft is open, so that SIGTERM need not wait for it.
    const started = now();
    const parts =
      options.import === undefined
        ? partitionGraph(graph, options.parts as number, options.seed)
        : readMetisParts(readSourceText(options.import, reporter), graph.rowCount);
    const account = { seconds: now() - started, ...qualityOf(graph, parts) };
    await publishArtifact(options.out, 'partition', provenance, async (folder) => {
      const contents: PartitionContents = { network: sources.network, path: path.text, parts: account.parts };
      return { contents, sources, account, files: await writePartition(folder, parts, matrix.rowCount) };
    });
    return {
      table: tableOf({ parts: 'integer', cut: 'number', imbalance: 'number', seconds: 'number' }, [
        account as Record<string, number>,
      ]),
    };
  });
}
