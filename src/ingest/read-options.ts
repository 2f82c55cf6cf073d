import type { FormatName } from './format-names.js';
import type { DecimalSign } from './text/values/numbers.js';
import type { TimeUnit } from './text/values/time-units.js';
import type { DateOrder } from './text/values/times.js';

/** The options of `ingest` that bear on reading. The stage describes each. */
export interface ReadOptions {
  readonly as?: FormatName;
  readonly encoding?: string;
  readonly separator?: string;
  readonly header?: 'yes' | 'no';
  readonly escape?: 'quote' | 'backslash';
  readonly sheet?: string;
  readonly threads?: number;
  /** No option of the command: tests make blocks small, to put many boundaries in a small file. */
  readonly blockBytes?: number;
  readonly decimal?: DecimalSign;
  readonly dateOrder?: DateOrder;
  readonly timeUnit?: TimeUnit;
  readonly skipBad?: boolean;
  readonly rename?: readonly string[];
  /** A file, or `auto`. */
  readonly schema?: string;
  /** No option of `ingest`: tables that no format claims get the schema `auto`, or are read as adjacency lists. */
  readonly infersTables?: boolean;
  readonly edge?: EdgeFlags;
  readonly weight?: string;
  readonly time?: string;
  readonly labels?: string;
  readonly relation?: string;
  readonly vertices?: readonly string[];
  readonly types?: readonly string[];
  readonly from?: string;
  readonly to?: string;
  readonly skipPreprints?: boolean;
  readonly mergeVenues?: boolean;
  readonly venueMap?: string;
  readonly stopWords?: boolean;
  readonly stopWordsFile?: string;
  readonly stem?: boolean;
  readonly dropNames?: readonly string[];
  readonly minLabelUses?: number;
  readonly maxCotaggers?: number;
}

export const USUAL_MIN_LABEL_USES = 50;
export const USUAL_MAX_COTAGGERS = 50;

/** `user=nodes.csv` as its two sides. */
export function splitPair(pair: string): [string, string] {
  return [pair.slice(0, pair.indexOf('=')), pair.slice(pair.indexOf('=') + 1)];
}

export type EdgeFlags = readonly (string | readonly string[])[];

/** The two ends of each `--edge`. One may be written `a,b` or `[a, b]`, and a lone one also as the two items themselves. */
export function edgePairs(flags: EdgeFlags): string[][] {
  const pairs = flags.map((flag) => (typeof flag === 'string' ? flag.split(',') : flag).map((end) => end.trim()));
  return pairs.every((pair) => pair.length === 1) ? [pairs.flat()] : pairs;
}
