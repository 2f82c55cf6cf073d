import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import timers from 'node:timers/promises';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { parse } from 'yaml';
import { commandIn } from '../../support/command.js';
import { listening, sourceFolder, useProxies } from '../../support/downloads.js';
import { ROOT, scratchFolders } from '../../support/files.js';

// Test files share their modules, so vi.mock would miss those that an earlier file has loaded.
const pauses = [];
beforeAll(() => {
  const pause = vi
    .spyOn(timers, 'setTimeout')
    .mockImplementation(async (milliseconds) => void pauses.push(milliseconds));
  syncBuiltinESMExports();
  return () => {
    pause.mockRestore();
    syncBuiltinESMExports();
  };
});

const scratch = scratchFolders();
const BODY = Buffer.from(Array.from({ length: 2000 }, (_, i) => `${i},${i * i}\n`).join(''));
const hex = (bytes, algorithm = 'sha256') => createHash(algorithm).update(bytes).digest('hex');
const PAGE = `\n<!-- ${hex('token')} -->\n<!DOCTYPE html><html><title>Are you a robot?</title></html>`;
const whole = (response) => response.end(BODY);

/** `file` answers for the file, and `sums` for its checksum. Both get the response, the request and its number. */
async function setUp(file, { sums, name = 'dump.csv', byHand } = {}) {
  useProxies();
  pauses.length = 0;
  let count = 0;
  const server = createServer((request, response) =>
    request.url === '/SUMS' ? sums(response) : file(response, request, count++),
  );
  const base = `http://127.0.0.1:${await listening(server)}`;
  const listed = { url: `${base}/new/${name}`, checksum: sums && `${base}/SUMS` };
  return { server, ...sourceFolder(scratch, listed, byHand && { [`data/dump/${name}`]: byHand }) };
}

/** Sends at most 5,000 bytes of what is asked for, and pays no heed to If-Range. */
function inParts(response, request, { body = BODY, total = body.length } = {}) {
  const first = Number(/\d+/.exec(request.headers.range ?? '0'));
  const part = body.subarray(first, first + 5000);
  if (part.length === 0) return response.writeHead(416).end();
  const range = `bytes ${first}-${first + part.length - 1}/${total}`;
  response.writeHead(206, { etag: `"${hex(body)}"`, 'content-range': range }).end(part);
}

describe('a reply that holds a part', () => {
  it.each([BODY.length, '*'])('is followed by the others, with the length given as %s', async (total) => {
    const { state, content } = await setUp((response, request) => inParts(response, request, { total }));
    expect(await state()).toBe('downloaded');
    expect(content()).toEqual(BODY);
  });

  it('is not joined to a part of another file', async () => {
    const later = Buffer.from(BODY).reverse();
    const { state, content } = await setUp((response, request, i) =>
      inParts(response, request, i > 0 ? { body: later } : {}),
    );
    await state();
    expect(content()).toEqual(later);
  });
});

describe('Retry-After', () => {
  const date = 'Mon, 01 Jan 2024 10:00:00 GMT';
  it.each(['90', 'Mon, 01 Jan 2024 10:01:30 GMT'])('is waited for: %s', async (after) => {
    const { state } = await setUp((response, _, i) =>
      i === 0 ? response.writeHead(429, { date, 'retry-after': after }).end() : whole(response),
    );
    expect(await state()).toBe('downloaded');
    expect(pauses).toEqual([90_000]);
  });

  it('ends the command if it is long', async () => {
    const { oddpath } = await setUp((response) => response.writeHead(503, { 'retry-after': 7200 }).end());
    expect((await oddpath.run('fetch', 'dump')).stderr).toMatch(/asks for a pause of 120 minutes/);
    expect(pauses).toEqual([]);
  });
});

describe('a list of checksums', () => {
  it.each([
    `${hex('a')}  old.dump.csv\n${hex(BODY)}  dump.csv\n`,
    `${hex('a')} *./old/dump.csv\r\n${hex(BODY).toUpperCase()} *./new/dump.csv\r\n`,
    `SHA512 (a.csv) = ${hex('a', 'sha512')}\nSHA512 (dump.csv) = ${hex(BODY, 'sha512')}\n`,
    `${`${hex('a')}  a.csv\n`.repeat(2000)}${hex(BODY)}  /srv/dump.csv\n`,
  ])('is read by the name of the file: %#', async (list) => {
    expect(await (await setUp(whole, { sums: (response) => response.end(list) })).state()).toBe('downloaded');
  });

  it('is refused if it lacks the file', async () => {
    const { failure } = await setUp(whole, { sums: (response) => response.end(`${hex('a')}  a\n${hex('b')}  b\n`) });
    expect(await failure()).toMatch(/SUMS holds no checksum for dump.csv/);
  });
});

it.each([
  ['dump.csv', 'gzip', gzipSync(BODY), BODY],
  ['dump.csv', 'br', brotliCompressSync(BODY), BODY],
  ['dump.csv.gz', 'gzip', gzipSync(BODY), gzipSync(BODY)],
  ['dump.csv.gz', 'gzip', gzipSync(gzipSync(BODY)), gzipSync(BODY)],
])('gives %s as published when it is sent as %s: %#', async (name, encoding, sent, published) => {
  const { state, content } = await setUp(
    (response) => response.writeHead(200, { 'content-encoding': encoding }).end(sent),
    { name, sums: (response) => response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(hex(published))) },
  );
  expect(await state()).toBe('downloaded');
  expect(content()).toEqual(published);
});

it.each([{ etag: '"1"' }, { etag: 'W/"1"' }, { 'last-modified': 'Mon, 01 Jan 2024 10:00:00 GMT' }])(
  'knows a file without a length by %o',
  async (headers) => {
    // The second body would show if it were taken.
    const { state, content } = await setUp((response, _, i) =>
      response.writeHead(200, headers).end(i ? 'other' : BODY),
    );
    expect([await state(), await state()]).toEqual(['downloaded', 'up to date']);
    expect(content()).toEqual(BODY);
  },
);

it('compares a file that has no version at all', async () => {
  const { state } = await setUp((response, _, i) => response.writeHead(200).end(i < 2 ? BODY : 'other'));
  expect([await state(), await state(), await state()]).toEqual(['downloaded', 'up to date', 'downloaded']);
});

describe('a web page', () => {
  const page = (response) => response.writeHead(200, { 'content-type': 'application/octet-stream' }).end(PAGE);

  it.each([
    ['file', page, undefined],
    ['checksum', whole, page],
  ])('is known in place of the %s', async (_, file, sums) => {
    const { failure, place } = await setUp(file, { sums });
    expect(await failure()).toMatch(/gives a web page.*check for robots.*put it at data.dump.dump.csv/);
    expect(existsSync(place)).toBe(false);
  });

  it('does not cost the part that is held', async () => {
    const ranges = [];
    const { failure, state, content } = await setUp((response, request, i) => {
      ranges.push(request.headers.range);
      return i === 1 ? page(response) : inParts(response, request);
    });
    expect(await failure()).toMatch(/web page/);
    await state();
    expect(ranges[2]).toBe('bytes=5000-');
    expect(content()).toEqual(BODY);
  });

  it('is not assumed of an archive that is only called one', async () => {
    const { state } = await setUp((response) =>
      response.writeHead(200, { 'content-type': 'text/html' }).end(gzipSync(BODY)),
    );
    expect(await state()).toBe('downloaded');
  });

  it('is known when it was saved by hand', async () => {
    expect(await (await setUp(page, { sums: page, byHand: PAGE })).failure()).toMatch(/gives a web page/);
    const oddpath = commandIn(scratch({ 'dblp/dblp.xml.gz': PAGE }));
    expect(await oddpath.refused('ingest', 'dblp', '--out', 'net')).toMatch(/dblp.xml.gz is a web page/);
  });
});

describe('a file that was put there by hand', () => {
  const forbidden = (response) => response.writeHead(403).end();

  it.each([
    ['is forbidden', forbidden],
    ['is a web page', (response) => response.end(PAGE)],
    ['is out of reach', (response) => response.destroy()],
    ['is not listed', undefined],
  ])('is kept when its checksum %s', async (_, sums) => {
    const { state, content } = await setUp(whole, { sums, byHand: 'mine' });
    expect(await state()).toBe('put there by hand');
    expect(String(content())).toBe('mine');
  });

  it('is not accepted against its checksum', async () => {
    const { failure } = await setUp(forbidden, { sums: (response) => response.end(hex(BODY)), byHand: 'mine' });
    expect(await failure()).toMatch(/does not match the published checksum.*403/s);
  });

  it('is told from an earlier download, which may be out of date', async () => {
    const { state, failure, place } = await setUp((response, _, i) => (i ? forbidden : whole)(response));
    await state();
    expect(await failure()).toMatch(/403/);
    writeFileSync(place, 'mine');
    expect(await state()).toBe('put there by hand');
  });
});

it('lists one monthly release of dblp, with its checksum, under a name that a later release replaces', () => {
  const [file] = parse(readFileSync(join(ROOT, 'data/sources.yaml'), 'utf8')).dblp.files;
  expect(file.url).toMatch(
    /^https:\/\/drops\.dagstuhl\.de\/storage\/artifacts\/dblp\/xml\/(\d{4})\/dblp-\1-\d\d-\d\d\.xml\.gz$/,
  );
  expect(file).toMatchObject({ checksum: `${file.url}.md5`, name: 'dblp.xml.gz' });
});
