import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolders } from '../../../support/files.js';
import { openedFiles, tarOf } from '../../../support/sources.js';

const scratch = scratchFolders();
const filesOf = (...names) => Object.fromEntries(names.map((name) => [name, 'a,b\n']));
const PLACES = {
  folder: async (files) => scratch(files),
  archive: async (files) => join(scratch({ 'all.tar': await tarOf(files) }), 'all.tar'),
};

for (const [place, put] of Object.entries(PLACES)) {
  it(`passes over a writer's bookkeeping in a ${place}, but not a user's files`, async () => {
    const own = ['_metadata.csv', '_notes.csv', '_old/part-0.csv', 'part-0.csv'];
    const theirs = ['_SUCCESS', '_common_metadata', '_committed_71', '_temporary/0/part-1.csv', 'a=1/_tmp.7/0.csv'];
    const notes = [];
    const files = await openedFiles(await put(filesOf(...own, ...theirs)), { note: (note) => notes.push(note) });
    expect(files.map(({ name }) => name)).toEqual(own);
    expect(notes[0]).toMatch(/Not read: .*\/_temporary,/);
  });

  it(`takes columns from the folder names in a ${place}`, async () => {
    const names = ['_y=1/t=caf%C3%A9%2F5%=/0.csv', 'plain/k=v.csv', 'y=__HIVE_DEFAULT_PARTITION__/more/0.csv'];
    const files = await openedFiles(await put(filesOf(...names)));
    expect(files.map(({ partition }) => partition)).toEqual([{ _y: '1', t: 'café/5%=' }, undefined, { y: '' }]);
  });

  it.each([
    ['Iceberg', 'sales/metadata/v2.metadata.json'],
    ['Iceberg', 'sales/metadata/00001-0b1c2d3e-0000-4000-8000-0123456789ab.metadata.json'],
    ['Hudi', 'sales/.hoodie/hoodie.properties'],
  ])(`refuses %s in a ${place}`, async (format, marker) => {
    await expect(openedFiles(await put(filesOf('sales/data/0.csv', marker)))).rejects.toThrow(
      `/sales is an Apache ${format} table`,
    );
  });
}

it('counts the folders below the given one, on through an archive', async () => {
  const folder = scratch({ 'a=1/b=2/parts.tar': await tarOf(filesOf('./c=3/0.csv')) });
  expect((await openedFiles(join(folder, 'a=1')))[0].partition).toEqual({ b: '2', c: '3' });
});
