import { toRows } from '../../common/table.js';
import { counted } from '../../common/units.js';
import { answerFocus } from '../../methods/focusco/focus-question.js';
import { planPath } from '../../query/plan/planner.js';
import { withReasons } from '../../report/reasons.js';
import type { Scorer } from '../../stage/scoring-run.js';
import { scoringRun } from '../../stage/scoring-run.js';
import type { FocusOptions } from './stage.js';

const MOST_LISTED = 12;

const focusTable: Scorer<FocusOptions> = async ({ engine }, given, reporter) => {
  const answer = await answerFocus(engine, given, planPath, reporter);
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

export const run = scoringRun('focus', focusTable);
