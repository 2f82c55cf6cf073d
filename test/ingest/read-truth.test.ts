import { expect, it } from 'vitest';
import { tableTruth } from '../../src/ingest/read-truth.js';

it.each(['b\n', 'name,field\nb,x\n', 'a;0\nb;1\n', 'key,cluster,outlier\na,1,0\nb,,1\n'])(
  'reads the truth %j',
  (text) => {
    expect([...tableTruth({ name: 'truth', text }).outliers]).toEqual(['b']);
  },
);
