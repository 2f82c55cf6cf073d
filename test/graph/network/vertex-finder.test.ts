import { expect, it } from 'vitest';
import { commandIn } from '../../support/command.js';
import { scratchFolders } from '../../support/files.js';

const scratch = scratchFolders();

it('lists the numbered namesakes of a name, before names that are a letter away', async () => {
  const names = [
    'Lu Wén 0002',
    'Lu Wén 0001',
    'Lu Wén (II)',
    'Lu Wenli 0001',
    ...[...'abcdef'].map((end) => `Lu We${end}`),
  ];
  const oddpath = commandIn(scratch({ 'a.csv': `author,paper\n${names.map((name) => `${name},p\n`).join('')}` }));
  await oddpath.ok('ingest', 'a.csv', '--edge', 'author,paper', '--out', 'net');
  expect(await oddpath.refused('query', 'net', 'FIND OUTLIERS FROM author{"lu wen"} JUDGED BY author.paper')).toContain(
    'namesakes: "Lu Wén (II)", "Lu Wén 0001", "Lu Wén 0002".',
  );
});
