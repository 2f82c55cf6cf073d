import { z } from 'zod';
import { parseDuration } from '../../common/units.js';
import { USUAL_RULES } from '../../methods/cotiles/rules.js';
import {
  described,
  explain,
  flag,
  network,
  numberBetween,
  rowOutput,
  seed,
  text,
  topOption,
  wholeNumber,
} from './kinds.js';

const DURATION = 'give a length of time with its unit, as 30d, 12h or 2w';

const streamOptions = {
  network,
  relation: described(text.optional(), 'The relation with times, where there are several'),
  ttl: described(
    text.refine((value) => value === 'none' || parseDuration(value), `${DURATION}, or none`).default(USUAL_RULES.ttl),
    'How long an event lives, or "none" for ever',
  ),
  window: described(
    text.refine((value) => parseDuration(value), DURATION).default(USUAL_RULES.window),
    'How often the state is scored',
  ),
  weight: described(
    numberBetween(0, 1).default(USUAL_RULES.weight),
    'The share of structure in the score; the rest is labels',
  ),
  minOverlap: described(
    wholeNumber(0).default(USUAL_RULES.minOverlap),
    'How many labels a new member must share with a community',
  ),
  warmUp: described(
    wholeNumber(0).default(USUAL_RULES.warmUp),
    'A community with fewer labels than this admits anyone',
  ),
  members: described(
    z.enum(['core', 'all']).default(USUAL_RULES.members),
    'Who counts as a member: the core, or the periphery too',
  ),
};

export const communitiesOptions = z.object({
  ...streamOptions,
  show: described(
    z.enum(['scores', 'members', 'communities', 'events']).default('scores'),
    'The table to print, or to write to --out; the others are written beside it',
  ),
  explain,
  only: flag('Write just that table'),
  checkpoint: described(
    text.optional(),
    'A folder that keeps the state, so that the next run follows only the new events',
    { role: 'setting' },
  ),
  ...rowOutput,
});

export const predictOptions = z.object({
  ...streamOptions,
  show: described(
    z.enum(['next', 'transitions', 'classifiers', 'chains']).default('next'),
    "The likeliest outliers of the next window, or one of the paper's tables",
  ),
  top: topOption,
  seed,
  ...rowOutput,
});

export type CommunitiesOptions = z.output<typeof communitiesOptions>;
export type PredictOptions = z.output<typeof predictOptions>;
