import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { commandIn } from '../../support/command.js';
import { useProxies } from '../../support/downloads.js';
import { scratchFolders } from '../../support/files.js';

const scratch = scratchFolders();
const md5 = (text) => createHash('md5').update(text).digest('hex');

/** A server on loopback for one file. `mishaps` says what goes wrong with the next requests for it. */
async function setUp({ mishaps = [], checksum = true } = {}) {
  useProxies();
  const remote = { body: 'abcdefghij'.repeat(1000), digest: undefined, ranges: [] };
  const server = createServer((request, response) => {
    const etag = `"${md5(remote.body)}"`;
    if (request.url === '/dump.md5') return response.end(`${remote.digest ?? md5(remote.body)}  dump.gz\n`);
    if (request.url === '/dump.gz') return response.writeHead(302, { location: '/mirror' }).end();
    remote.ranges.push(request.headers.range);
    const mishap = mishaps.shift();
    if (typeof mishap === 'number') return response.writeHead(mishap).end();
    const from = request.headers['if-range'] === etag ? Number(/\d+/.exec(request.headers.range)) : 0;
    const range = from > 0 && { 'content-range': `bytes ${from}-${remote.body.length - 1}/${remote.body.length}` };
    response.writeHead(from > 0 ? 206 : 200, { etag, 'content-length': remote.body.length - from, ...range });
    if (mishap !== 'cut') return response.end(remote.body.slice(from));
    response.write(remote.body.slice(from, from + 4000), () => setTimeout(() => response.destroy(), 200));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close());
  const base = `http://127.0.0.1:${server.address().port}`;
  const list = {
    dump: { terms: 'Be kind.', files: [{ url: `${base}/dump.gz`, ...(checksum && { checksum: `${base}/dump.md5` }) }] },
    closed: { terms: 'None.', manual: 'Log in.' },
  };
  const folder = scratch({ 'data/sources.yaml': JSON.stringify(list) });
  return { remote, oddpath: commandIn(folder), place: join(folder, 'data/dump/dump.gz') };
}

it('shows the terms, retries, resumes, and then leaves a whole file alone', async () => {
  const { remote, oddpath, place } = await setUp({ mishaps: [503, 'cut'] });
  expect((await oddpath.built.ok('fetch', 'dump')).stderr).toContain('Be kind.');
  expect(readFileSync(place, 'utf8')).toBe(remote.body);
  expect(await oddpath.rows('fetch', 'dump')).toMatchObject([{ state: 'up to date' }]);
  expect(remote.ranges).toEqual([undefined, undefined, 'bytes=4000-']);
});

it('starts afresh when the file has changed between two halves', async () => {
  const { remote, oddpath, place } = await setUp({ mishaps: ['cut', 503], checksum: false });
  await oddpath.run('fetch', 'dump', '--retries', 0);
  expect(existsSync(place)).toBe(false);
  remote.body = remote.body.toUpperCase();
  await oddpath.ok('fetch', 'dump');
  expect(readFileSync(place, 'utf8')).toBe(remote.body);
  expect(await oddpath.rows('fetch', 'dump')).toMatchObject([{ state: 'up to date' }]);
});

it('keeps the old file when a new one fails its checksum', async () => {
  const { remote, oddpath, place } = await setUp();
  await oddpath.ok('fetch', 'dump');
  const old = remote.body;
  Object.assign(remote, { body: 'spoilt', digest: md5('new') });
  expect(await oddpath.run('fetch', 'dump')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/does not match its checksum/),
  });
  expect(readFileSync(place, 'utf8')).toBe(old);
});

it('says where to put a file that needs a login', async () => {
  const { oddpath } = await setUp({ mishaps: [403] });
  expect((await oddpath.run('fetch', 'dump')).stderr).toMatch(/403.*need a login.*put it at data\/dump\/dump.gz/);
  expect((await oddpath.run('fetch', 'closed')).stderr).toMatch(
    /by hand. Log in. Put the file, as it is, in data\/closed/,
  );
  expect(await oddpath.refused('fetch', 'dumb')).toMatch(/Did you mean "dump"/);
});
