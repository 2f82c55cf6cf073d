import { z } from 'zod';
import { counted } from '../../common/units.js';
import { described, network, output, seed, text, wholeNumber } from '../../stage/options/kinds.js';
import { loadTemplate, TEMPLATE_NOTES } from '../../stage/options/template-option.js';
import { defineStage } from '../../stage/stage.js';
import { publishFile } from '../../store/artifacts/publish.js';

const MOST_QUERIES = 5_000_000;
const STATEMENTS_PER_WRITE = 10_000;

export const workloadStage = defineStage({
  name: 'workload',
  summary: 'Fill a query template with vertices drawn by seed',
  examples: ['workload net --template q1 --count 10000 --out q1.txt'],
  version: 1,
  output: { kind: 'file', fileName: 'output.txt' },
  options: z.object({
    network,
    template: described(
      text,
      'q1, q2 or q3 of the NetOut paper, or a file with one statement that holds a blank, as author{?}',
      TEMPLATE_NOTES,
    ),
    count: described(
      z
        .union(
          [wholeNumber(1, MOST_QUERIES), z.literal('all')],
          `give a whole number from 1 to ${MOST_QUERIES}, or all`,
        )
        .default(10_000),
      'How many queries, or "all" for one a vertex',
    ),
    seed,
    out: output('The file to write the queries to'),
  }),
  async run(options, { reporter }) {
    const { StoredNetwork } = await import('../../store/network-store.js');
    const { fillTemplate } = await import('../../query/plan/template.js');
    const stored = new StoredNetwork(options.network);
    try {
      const statements = fillTemplate(
        stored,
        await loadTemplate(stored, options.template, reporter),
        options.count,
        options.seed,
      );
      await publishFile(options.out, (write) => {
        for (let at = 0; at < statements.length; at += STATEMENTS_PER_WRITE)
          write(`${statements.slice(at, at + STATEMENTS_PER_WRITE).join('\n')}\n`);
      });
      reporter.note(`Wrote ${counted(statements.length, 'query', 'queries')}.`);
      return {};
    } finally {
      stored.close();
    }
  },
});
