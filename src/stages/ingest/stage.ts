import { defineStage } from '../../stage/stage.js';
import { ingestOptions } from './options.js';

export const ingestStage = defineStage({
  name: 'ingest',
  summary: 'Read dumps or tables into a network',
  examples: [
    'ingest dblp.xml.gz --from 2010 --skip-preprints --out net',
    'ingest orders.csv --edge customer,product --weight amount --time date --out net',
    'ingest edges.csv --edge source:user,target:user --vertices user=nodes.csv --out net',
    'ingest movies.txt --types movie,actor --separator / --out net',
  ],
  version: 1,
  output: { kind: 'artifact' },
  options: ingestOptions,
  check(options, spell) {
    const { as, edge, types, separator } = options;
    const column = (['weight', 'time', 'labels'] as const).find((name) => options[name] !== undefined);
    if (!edge && (column || as === 'edges'))
      return `${spell(column ?? 'as')} needs ${spell('edge')}, which names the columns of the two ends.`;
    if (edge && (types || (as && as !== 'edges')))
      return `${spell('edge')} is for tables of edges. Leave out ${spell(types ? 'types' : 'as')}.`;
    const isUnfinished = (types || as === 'adjacency') && !(types && separator);
    return isUnfinished
      ? `Adjacency lists need both ${spell('types')}, as movie,actor, and ${spell('separator')}.`
      : undefined;
  },
  async run(options, context) {
    const { buildNetwork } = await import('./run.js');
    await buildNetwork(options, context);
    return {};
  },
});
