// What a test may need besides Node, make and git. Each Debian package here must also be listed in .ci/run.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const PACKAGES = {
  bash: 'bash',
  bzip2: 'bzip2',
  chromium: 'chromium',
  gzip: 'gzip',
  openssl: 'openssl',
  python3: 'python3-sklearn',
  'redis-server': 'redis-server',
  script: 'bsdutils',
  tar: 'tar',
  xz: 'xz-utils',
  zip: 'zip',
  zsh: 'zsh',
};

/** For programs whose name alone does not say that they will serve. */
const PROBES = {
  python3: ['-c', 'import importlib.util, sys; sys.exit(not importlib.util.find_spec("sklearn"))'],
  script: ['--version'],
  tar: ['--show-defaults'],
};

const CONDITIONS = {
  linux: { holds: process.platform === 'linux', wanted: 'Linux' },
  namespaces: {
    get holds() {
      return spawnSync('unshare', ['-rmpuf', '--mount-proc', 'true']).status === 0;
    },
    wanted: 'the right to make namespaces with unshare',
  },
  reference: {
    holds: Boolean(process.env.ODDPATH_REFERENCE),
    wanted: 'the real data that ODDPATH_REFERENCE points to',
  },
};

/** The path of the first such program on PATH that serves. */
export function findProgram(name) {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path) && (!PROBES[name] || spawnSync(path, PROBES[name]).status === 0));
}

function lacking(name) {
  if (CONDITIONS[name]) return CONDITIONS[name].holds ? [] : [CONDITIONS[name].wanted];
  if (!PACKAGES[name]) throw new Error(`Add ${name} and its Debian package to test/support/needs.ts and .ci/run.`);
  return findProgram(name) ? [] : [`the Debian package ${PACKAGES[name]}`];
}

/** Options that skip a test or suite where something is missing: `it('completes', needs('zsh'), ...)`. */
export function needs(...names) {
  const lacks = [...new Set(names)].flatMap(lacking).join(' and ');
  return lacks ? { skip: true, meta: { lacks } } : {};
}
