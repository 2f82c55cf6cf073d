import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { commandIn } from './command.js';

/** Has a server listen on loopback until the test ends, and gives its port. */
export async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    server.closeAllConnections?.();
  });
  return server.address().port;
}

/** Sets these variables for one test, and hides the machine's own proxy. */
export function useProxies(variables = {}) {
  for (const name of ['http_proxy', 'https_proxy', 'all_proxy', 'no_proxy'])
    for (const spelling of [name, name.toUpperCase()]) vi.stubEnv(spelling, variables[spelling]);
  onTestFinished(() => void vi.unstubAllEnvs());
}

/** A folder whose list of sources has `dump`, with this one file. */
export function sourceFolder(scratch, file, others = {}) {
  const folder = scratch({
    'data/sources.yaml': JSON.stringify({ dump: { terms: 'None.', files: [file] } }),
    ...others,
  });
  const oddpath = commandIn(folder);
  const place = join(folder, 'data/dump', file.url.split('/').at(-1));
  return {
    oddpath,
    place,
    content: () => readFileSync(place),
    state: async () => (await oddpath.rows('fetch', 'dump', '--retries', 1))[0].state,
    failure: async () => {
      const { code, stderr } = await oddpath.run('fetch', 'dump', '--retries', 0);
      return code === 0 ? 'It did not fail.' : stderr;
    },
  };
}
