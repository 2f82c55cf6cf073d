import { z } from 'zod';
import { toRows } from '../../common/table.js';
import { counted } from '../../common/units.js';
import { USUAL_MAX_SIZE } from '../../methods/focusco/limit.js';
import { withReasons } from '../../report/reasons.js';
import {
  described,
  explain,
  flag,
  network,
  rowOutput,
  seed,
  text,
  threads,
  wholeNumber,
} from '../../stage/options/kinds.js';
import { type Scorer, scoringRun } from '../../stage/scoring-run.js';
import { defineStage } from '../../stage/stage.js';

const MOST_LISTED = 12;

const options = z.object({
  network,
  exemplars: described(z.array(text).default([]), 'Two or more vertices of the kind that you want, by name or key'),
  edges: described(text.optional(), 'The relation or meta-path that gives the edges, as author.paper.author'),
  attributes: described(z.array(text).default([]), 'Columns or meta-paths (default: all columns)', { commas: true }),
  ignore: described(z.array(text).default([]), 'Attributes to leave out', { commas: true }),
  missing: described(text.optional(), 'A value that stands for "unknown", such as -1'),
  variant: described(z.enum(['robust', 'paper']).default('robust'), 'Our robust method, or the algorithm as printed'),
  keepExemplars: flag('Keep every exemplar in a cluster'),
  maxAttributes: described(wholeNumber(1).optional(), 'Keep just this many focus attributes'),
  dissimilar: described(z.array(text).default([]), 'Vertices that are not of that kind'),
  weights: described(
    z
      .array(z.string().regex(/^.+=\d*\.?\d+$/, 'write attribute=weight'))
      .min(1)
      .optional(),
    'Set the focus outright, as price=2,rating=1',
    { commas: true },
  ),
  maxSize: described(wholeNumber(3).default(USUAL_MAX_SIZE), 'The most members that a cluster may grow to'),
  show: described(z.enum(['vertices', 'attributes', 'clusters']).default('vertices'), 'The table to give'),
  explain,
  seed,
  threads,
  ...rowOutput,
});

const focusTable: Scorer<z.output<typeof options>> = async ({ engine }, given, reporter) => {
  const { answerFocus } = await import('../../methods/focusco/focus-question.js');
  const answer = await answerFocus(engine, given, reporter);
  const attributes = toRows(answer.attributes);
  const listed = attributes
    .slice(0, MOST_LISTED)
    .map(({ attribute, weight }) => `${attribute} (${Number(Number(weight).toPrecision(2))})`);
  reporter.note(
    `Focus: ${listed.join(', ')}${attributes.length > MOST_LISTED ? `, and ${attributes.length - MOST_LISTED} more` : ''}.`,
  );
  const outliers = answer.found.reduce((total, cluster) => total + cluster.outliers.length, 0);
  if (answer.found.length > 0)
    reporter.note(`Found ${counted(answer.found.length, 'cluster')}, with ${counted(outliers, 'outlier')}.`);
  else reporter.warn('No well-linked group of vertices is alike in these attributes, so there is no cluster.');
  return {
    table: given.explain ? withReasons(answer[given.show]) : answer[given.show],
    details: {
      question: `Which clusters are like ${given.exemplars.slice(0, 20).join(', ') || 'the given weights'}, and who in them is not?`,
      attributes,
      drawing: answer.drawing,
    },
    timing: { clusters: answer.found.length, phases: answer.phases },
  };
};

export const focusStage = defineStage({
  name: 'focus',
  summary:
    'From a few examples, find the attributes that unite them, the clusters of their kind, and the outliers within',
  examples: [
    'focus net --exemplars n1 n2 n3',
    'focus net --edges author.paper.author --attributes author.paper.venue --exemplars "Jiawei Han" "Jure Leskovec"',
  ],
  version: 1,
  output: { kind: 'rows', fileName: 'result.parquet' },
  options,
  run: scoringRun('focus', async () => focusTable),
});
