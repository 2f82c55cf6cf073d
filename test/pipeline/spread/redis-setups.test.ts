import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer } from 'node:tls';
import { Redis } from 'ioredis';
import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { localhostCertificate } from '../../support/certificate.js';
import { commandIn } from '../../support/command.js';
import { listening } from '../../support/downloads.js';
import { ROOT, scratchFolders } from '../../support/files.js';
import { needs } from '../../support/needs.js';
import { papers, statements } from '../../support/pipelines.js';
import { freePort, kill, startRedis, until } from '../../support/redis.js';

const scratch = scratchFolders();
const folder = scratch({ 'papers.txt': papers(500), 'queries.txt': statements(20) });
const oddpath = commandIn(folder);
const QUERY = ['query', 'net', '--file', 'queries.txt'];
const LOGIN = 'oddpath:PASSWORD';
const [, ...DOCUMENTED_ACL] = /^ACL SETUSER[^`]+/m
  .exec(readFileSync(join(ROOT, 'docs/scale.md'), 'utf8'))[0]
  .trim()
  .split(/\s+/);
const local = {};

/** A server with the documented user, and an administrator's connection to it. */
async function startNode(...settings) {
  const port = await freePort();
  const server = await startRedis(scratch(), port, ...settings);
  const admin = new Redis(port, '127.0.0.1', { protocol: 2 });
  onTestFinished(() => {
    admin.disconnect();
    return kill(server);
  });
  await admin.acl(...DOCUMENTED_ACL);
  return { port, admin, url: `redis://${LOGIN}@127.0.0.1:${port}` };
}

function start(...words) {
  const started = oddpath.start([...words, '--log', 'json']);
  onTestFinished(() => kill(started));
  return started;
}

const startWorker = (url, ...words) => start('worker', '--queue', url, '--threads', 1, '--claim-seconds', 1, ...words);

async function expectLocalRows(submitter, worker) {
  const { code, stdout, stderr } = await submitter.ended;
  expect(code, stderr).toBe(0);
  expect(JSON.parse(stdout)).toEqual(local.rows);
  expect(worker.output.stderr).toMatch(/Computed/);
  for (const line of (stderr + worker.output.stderr).trim().split('\n'))
    expect(() => JSON.parse(line), line).not.toThrow();
}

const submit = (url) => start(...QUERY, '--queue', url, '--format', 'json');

function useAuthority(cert) {
  vi.stubEnv('ODDPATH_QUEUE_CA', cert);
  onTestFinished(() => void vi.unstubAllEnvs());
}

describe('the queue', needs('redis-server', 'openssl'), () => {
  beforeAll(async () => {
    await oddpath.ok('ingest', 'papers.txt', '--out', 'net');
    local.rows = await oddpath.rows(...QUERY);
  });

  it('gives the rows of a local run on a cluster of three nodes', async () => {
    const nodes = [];
    for (let i = 0; i < 3; i++) {
      const bus = await freePort();
      nodes.push({
        bus,
        ...(await startNode('--cluster-enabled', 'yes', '--cluster-port', bus, '--cluster-node-timeout', 3000)),
      });
    }
    for (const [i, { admin }] of nodes.entries()) {
      await admin.cluster('ADDSLOTSRANGE', i * 5462, Math.min(16_383, i * 5462 + 5461));
      for (const { port, bus } of nodes.slice(0, i)) await admin.cluster('MEET', '127.0.0.1', port, bus);
    }
    for (const { admin } of nodes) await until(() => admin.cluster('INFO')).toMatch(/cluster_state:ok/);
    // At most one of the two is given the node that holds the queue.
    await expectLocalRows(submit(nodes[0].url), startWorker(nodes[1].url));
    for (const { admin } of nodes) expect(await admin.acl('LOG')).toEqual([]);
    expect(await oddpath.refused(...QUERY, '--queue', `${nodes[0].url}/2`)).toMatch(
      /cluster mode.*Leave the database out/,
    );
  });

  it('does so with TLS and the documented ACL, on a server that evicts keys', async () => {
    const [{ key, cert }, port] = [localhostCertificate(scratch()), await freePort()];
    const tls = ['--tls-port', port, '--tls-key-file', key, '--tls-cert-file', cert, '--tls-auth-clients', 'no'];
    const { admin } = await startNode(...tls, '--maxmemory-policy', 'allkeys-lru');
    await admin.acl('SETUSER', 'default', 'off');
    const url = `rediss://${LOGIN}@localhost:${port}/3`;
    expect(await oddpath.refused(...QUERY, '--queue', url)).toMatch(/SELF_SIGNED.*ODDPATH_QUEUE_CA/);
    useAuthority(cert);

    // A job that fails, and one whose worker dies, take other commands.
    const stranger = startWorker(url, '--root', scratch());
    expect(await oddpath.refused(...QUERY, '--queue', url)).toMatch(/outside the worker's root/);
    await kill(stranger);
    const [submitter, doomed] = [submit(url), startWorker(url)];
    await until(() => doomed.output.stderr).toMatch(/Loading/);
    await kill(doomed);
    await expectLocalRows(submitter, startWorker(url));
    expect(await admin.acl('LOG')).toEqual([]);
  });

  it('sends the name of the server in TLS', async () => {
    const { key, cert } = localhostCertificate(scratch());
    const names = [];
    const server = createServer({ key: readFileSync(key), cert: readFileSync(cert) }, (socket) => {
      names.push(socket.servername);
      socket.destroy();
    });
    useAuthority(cert);
    await oddpath.refused(...QUERY, '--queue', `rediss://localhost:${await listening(server)}`);
    expect(names).toEqual(['localhost']);
  });

  it("stops a command at once with the server's words, if rights are lacking", async () => {
    const { admin, url } = await startNode();
    for (const rule of ['-xadd', 'resetkeys', '-ping']) {
      await admin.acl('SETUSER', 'oddpath', rule);
      expect(await oddpath.refused(...QUERY, '--queue', url)).toMatch(
        /refused a command \((NOPERM|ERR) .*Give the user the ACL/,
      );
    }
  });

  it('tells of a full memory, and goes on when there is room', async () => {
    const { admin, url } = await startNode();
    await admin.config('SET', 'maxmemory', 1);
    expect(await oddpath.run(...QUERY, '--queue', url, '--queue-timeout', 1)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/OOM command not allowed.*raise its maxmemory, and repeat/),
    });
    const [submitter, worker] = [submit(url), startWorker(url)];
    for (const { output } of [submitter, worker]) await until(() => output.stderr).toMatch(/OOM command not allowed/);
    await admin.config('SET', 'maxmemory', 0);
    await expectLocalRows(submitter, worker);
  });

  it('has a refused worker pause between its tries, and heed SIGTERM', async () => {
    const { admin, url } = await startNode();
    await admin.acl('SETUSER', 'oddpath', 'resetkeys');
    const worker = startWorker(url);
    const refused = async () => Number(/NOPERM:count=(\d+)/.exec(await admin.info('errorstats'))?.[1] ?? 0);
    await vi.waitFor(async () => expect(await refused()).toBeGreaterThan(2), { timeout: 40_000, interval: 100 });
    // One that does not pause is refused hundreds of times between two looks.
    expect(await refused()).toBeLessThan(20);
    expect(worker.output.stderr.match(/NOPERM.*Give the user the ACL/g)).toHaveLength(1);
    worker.child.kill('SIGTERM');
    const { code, signal } = await worker.ended;
    expect([143, 'SIGTERM']).toContain(code ?? signal);
  });

  it("does not take a dead worker's job for work going on", async () => {
    const { admin, url } = await startNode();
    await admin.lpush('{oddpath}:oddpath:active', 'left-behind');
    expect(await oddpath.refused(...QUERY, '--queue', url, '--queue-timeout', 1)).toMatch(/No worker has taken a job/);
  });
});
