import { describe, expect, it } from 'vitest';
import { scratchFolders } from '../../../support/files.js';
import { readTexts } from '../../../support/in-memory.js';
import { readPlain } from '../../../support/networks.js';
import { SITE } from '../../../support/samples.js';

const scratch = scratchFolders();
const readAll = (files, options) => readPlain(scratch(files), options);
const keys = (vertices) => vertices.map(({ key }) => key);

describe('Stack Exchange', () => {
  it('links replies, and counts those that it leaves out', async () => {
    const network = await readAll(SITE);
    expect(network['user-user']).toEqual([
      ['20', '10', '2020-01-02T00:00:00.000Z', ['ale', 'c++']],
      ['30', '20', '2020-01-03T00:00:00.000Z', ['ale', 'c++']],
    ]);
    expect(network.user.map(({ name }) => name)).toEqual(['20', 'Zoë', '30']);
    expect(network.account).toMatchObject({
      read: 7,
      kept: 4,
      leftOut: { 'comment to oneself': 1, 'comment with a missing or negative user': 1 },
    });
    expect(
      await readAll({ ...SITE, 'Posts.xml': SITE['Posts.xml'].replace('&lt;ale&gt;&lt;c++&gt;', '|ale|c++|') }),
    ).toEqual(network);
  });

  it('keeps a reply to a question from before the range', async () => {
    const network = await readAll(SITE, { from: '2020', to: '2020-01-02' });
    expect([keys(network.post), network['user-user'].length]).toEqual([['2', '3'], 1]);
  });

  it('keeps the users of two sites apart', async () => {
    const files = ['ale', 'tea'].flatMap((site) =>
      Object.entries(SITE).map(([name, text]) => [`${site}/${name}`, text]),
    );
    expect(keys((await readAll(Object.fromEntries(files))).user)).toEqual([
      'ale:20',
      'ale:10',
      'ale:30',
      'tea:20',
      'tea:10',
      'tea:30',
    ]);
  });

  it('names a file that is missing', async () => {
    await expect(readAll({ 'Posts.xml': SITE['Posts.xml'] })).rejects.toThrow(/Comments.xml is missing/);
  });
});

it('gives one network, and the lines of bad rows, on any threads and in blocks of any size', async () => {
  const bad = '<row Id="7" PostTypeId="1" />\n<row Id="x" PostTypeId="1" CreationDate="2020-01-01" />\n</posts>';
  const files = Object.values(SITE).map((text) => text.replace('</posts>', bad));
  const whole = await readTexts('stackexchange', files, { skipBad: true });
  expect(whole.bad.map(({ line }) => line)).toEqual([6, 7]);
  for (const options of [{ blockBytes: 16 }, { blockBytes: 150, threads: 2 }])
    expect(await readTexts('stackexchange', files, { skipBad: true, ...options })).toEqual(whole);
});
