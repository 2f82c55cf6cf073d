import { createServer } from 'node:net';
import { expect, vi } from 'vitest';
import { launch } from './command.js';

export function freePort() {
  return new Promise((resolve) => {
    const server = createServer().listen(0, '127.0.0.1', () => {
      const { port } = server.address();
      server.close(() => resolve(port));
    });
  });
}

export const until = (read) => ({
  toMatch: (pattern) =>
    vi.waitFor(async () => expect(await read()).toMatch(pattern), { timeout: 40_000, interval: 10 }),
});

export async function kill({ child, ended }) {
  child.kill('SIGKILL');
  await ended;
}

/** A server on loopback that keeps nothing on disk. */
export async function startRedis(cwd, port, ...settings) {
  const server = launch('redis-server', ['--bind', '127.0.0.1', '--port', port, '--save', '', ...settings], { cwd });
  await until(() => server.output.stdout).toMatch(/Ready to accept/);
  return server;
}
