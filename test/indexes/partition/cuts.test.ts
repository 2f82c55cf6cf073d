import { describe, expect, it } from 'vitest';
import { commandIn } from '../../support/command.js';
import { scratchFolders } from '../../support/files.js';
import { needs } from '../../support/needs.js';
import { fourArea } from '../../support/shared-networks.js';

const scratch = scratchFolders();

describe('on the four-area data', needs('reference'), () => {
  const oddpath = commandIn(scratch());

  // The cuts of METIS 5.1.
  it.each([
    [10, 3386],
    [100, 5711],
  ])('cuts %i parts within a tenth of METIS', async (parts, cut) => {
    const [row] = await oddpath.rows(
      'partition',
      await fourArea(),
      '--path',
      'author.paper',
      '--parts',
      parts,
      '--out',
      'parts',
    );
    expect(row.cut).toBeLessThan(1.1 * cut);
    expect(row.imbalance).toBeLessThanOrEqual(0.03);
  });
});
