import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tableFromIPC } from 'apache-arrow';
import { beforeAll, describe, expect, it } from 'vitest';
import { ingest } from '../../../src/index.js';
import { scratchFolders } from '../../support/files.js';
import { SMALL_BIBLIOGRAPHY } from '../../support/networks.js';

const built = scratchFolders()({ 'papers.txt': SMALL_BIBLIOGRAPHY });

beforeAll(() => ingest({ inputs: [join(built, 'papers.txt')], out: join(built, 'net') }));

describe('another program', () => {
  it('opens an edge table: apache-arrow alone', () => {
    const table = tableFromIPC(readFileSync(join(built, 'net/edges/cites.arrow')));
    expect(table.toArray().map((row) => [row.source, row.target])).toEqual([
      [1, 0],
      [2, 0],
      [2, 1],
    ]);
  });
});
