import { z } from 'zod';
import { described, flag, numberBetween, rowOutput, text, threads } from '../../stage/options/kinds.js';
import { readingOptions, readingProblem } from '../../stage/options/reading-options.js';
import { defineStage } from '../../stage/stage.js';

/** Bad records are many if they are more than this share and this count, or more than half. */
export const MOST_BAD = { share: 0.02, count: 10 };

const options = z.object({
  inputs: described(
    z.array(text).min(1, 'name a file, a folder or a network'),
    "Tables or dumps, in files, folders or archives; - for standard input; or a network's folder",
    { role: 'input', positional: true },
  ),
  out: described(
    text.optional(),
    'Write a page to this .html file, or the rows to a .parquet, .csv, .jsonl or .json file',
    {
      role: 'output',
    },
  ),
  keep: described(text.optional(), 'Keep the network in this folder, for queries'),
  budget: described(
    numberBetween(0.001, 1_000_000).optional(),
    'About how many seconds to spend on questions (default: 5, and more for a large network)',
  ),
  ...readingOptions.shape,
  skipBad: flag(`Go on even if more than ${100 * MOST_BAD.share}% of the records are bad`),
  raw: rowOutput.raw,
  threads,
});

export type ScanOptions = z.output<typeof options>;

export const scanDefinition = defineStage({
  name: 'scan',
  summary: 'Find what stands out in tables, dumps or a network, and say why',
  examples: [
    'scan orders.csv',
    'scan export --keep net --out scan.html',
    'scan log.csv --edge user,host --time at',
    'scan net --budget 60 --out tonight.parquet',
  ],
  version: 1,
  output: { kind: 'rows', fileName: 'result.parquet' },
  options,
  check: readingProblem,
});
