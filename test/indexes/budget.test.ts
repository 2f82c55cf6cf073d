import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { silentReporter } from '../../src/common/reporter.js';
import { buildIndex, ingest, query } from '../../src/index.js';
import { scratchFolders } from '../support/files.js';
import { arnetminerText } from '../support/networks.js';

const papers = Array.from({ length: 2000 }, (_, i) => ({
  title: `For ${i}`,
  authors: [`A${i % 500}`, 'Hub'].slice(0, i < 100 ? 2 : 1),
  venue: `V${i % 200}`,
}));
const folder = scratchFolders()({
  'papers.txt': arnetminerText(papers),
  'log.txt': ['A1', 'A2', 'A300']
    .map((name) => `FIND OUTLIERS FROM author{"${name}"}.paper.author JUDGED BY author.paper.venue;`)
    .join('\n'),
});
const [network, out] = [join(folder, 'net'), join(folder, 'index')];

beforeAll(() => ingest({ inputs: [join(folder, 'papers.txt')], out: network }));

it('leaves out, and names, a path that is too large', async () => {
  const notes = [];
  await buildIndex({
    network,
    full: true,
    budget: '5MB',
    out,
    reporter: { ...silentReporter, note: (note) => notes.push(note) },
  });
  const { leftOut } = JSON.parse(readFileSync(join(out, 'manifest.json'), 'utf8')).contents;
  expect(leftOut).toEqual([{ path: 'paper.term.paper', estimatedEntries: 4_000_000 }]);
  expect(notes.join()).toMatch(/Left out.*\n {2}paper.term.paper/);
});

it('refuses that path when it is asked for by name', async () => {
  await expect(buildIndex({ network, full: true, paths: ['paper.term.paper'], budget: '5MB', out })).rejects.toThrow(
    /paper.term.paper \(about 4,000,000 entries.*--budget.*--selective/,
  );
});

it('keeps in a selective index the rows of frequent candidates alone', async () => {
  await buildIndex({ network, selective: true, queries: join(folder, 'log.txt'), threshold: 0.5, out });
  const steps = await query({
    network,
    index: out,
    text: 'EXPLAIN ANALYZE FIND OUTLIERS FROM author JUDGED BY author.paper.venue',
  });
  expect(steps.filter(({ step }) => step.startsWith('rows')).map(({ rows }) => rows)).toEqual([1, 500]);
});
