import { expect, it } from 'vitest';
import { seriesOf } from '../../../src/ingest/network/venue-rule.js';

it.each([
  ["KDD '05 Proceedings of the eleventh ACM SIGKDD international conference", 'KDD'],
  ["ICML'99 Proceedings of the Sixteenth Conference", 'ICML'],
  ['Proceedings of the 27th annual Symposium on Graphs - Volume 2', 'Symposium on Graphs'],
  ['Proceedings of the Twenty-First Symposium on Graphs, 2004', 'Symposium on Graphs'],
  ['Journal of Graphs - Special issue on trees', 'Journal of Graphs'],
  ['ECCV (3)', 'ECCV'],
  ['3DIM', '3DIM'],
  ['IEEE 802.11 Letters', 'IEEE 802.11 Letters'],
])('takes %s for %s', (venue, series) => {
  expect(seriesOf(venue)).toBe(series);
});
