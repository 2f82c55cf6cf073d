import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolders } from '../../../support/files.js';
import { readPlain, saidOnReading } from '../../../support/networks.js';
import { KONECT, MATRIX_MARKET } from '../../../support/samples.js';

const scratch = scratchFolders();
const file = (content) => join(scratch({ input: content }), 'input');
const read = (content, options) => readPlain(file(content), options);
const keys = (vertices) => vertices.map(({ key }) => key);

const matrix = (kind, ...lines) => [`%%MatrixMarket matrix ${kind}`, ...lines, ''].join('\n');

describe('Matrix Market', () => {
  it('reads a square matrix as a graph, with its isolated nodes and without its diagonal', async () => {
    const network = await read(MATRIX_MARKET);
    expect(keys(network.node)).toEqual(['2', '1', '3', '4']);
    expect(network['node-node']).toEqual([
      ['2', '1', 1.5],
      ['3', '1', 2],
    ]);
    expect(network.account.leftOut).toEqual({ 'edge from a node to itself': 1 });
  });

  it('gives both directions of a symmetric matrix to a named relation', async () => {
    expect((await read(MATRIX_MARKET, { relation: 'to' })).to).toEqual([
      ['2', '1', 1.5],
      ['3', '1', 2],
      ['1', '2', 1.5],
      ['1', '3', 2],
    ]);
  });

  it('reads another shape as two types, also below one % and long comments', async () => {
    const network = await read(
      matrix('coordinate pattern general', '% x\n'.repeat(20_000), '2 3 2', '1 1', '2 3').slice(1),
    );
    expect([keys(network.row), keys(network.column)]).toEqual([
      ['1', '2'],
      ['1', '3', '2'],
    ]);
    expect(network['column-row']).toEqual([
      ['1', '1'],
      ['3', '2'],
    ]);
  });

  it('takes the sizes for no edge with --edge', async () => {
    const network = await read(matrix('coordinate real general', '%', '5 6 2', '1 2 3', '2 3 4'), {
      edge: ['1:a', '2:b'],
      weight: '3',
    });
    expect(network['a-b']).toEqual([
      ['1', '2', 3],
      ['2', '3', 4],
    ]);
  });

  it('makes no billions of nodes for one line', async () => {
    expect(await saidOnReading(file(matrix('coordinate pattern general', '4000000000 4000000000 1', '1 2')))).toMatch(
      /Only those with an edge/,
    );
  });

  it.each([
    [matrix('coordinate pattern general', '3 3 2', '1 2'), /cut short: it declares 2 entries, and holds 1/],
    [
      matrix('coordinate pattern general', '3 3 2', '1 2', '0 2'),
      /line 4: "0" is not the number of a node, from 1 to 3/,
    ],
    [matrix('coordinate real general', '3 3 1', '1 2 x'), /line 3: "x" in column value is not a number/],
    [matrix('coordinate pattern general', '1 2'), /line 2: expected the numbers of rows/],
    [matrix('coordinate complex general', '3 3 1', '1 2 1 1'), /cannot be weights.*--edge/],
    [matrix('array real general', '1 1', '5'), /dense array/],
  ])('refuses %j', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});

describe('KONECT', () => {
  it('reads weights and times between two types', async () => {
    expect((await read(KONECT))['column-row']).toEqual([
      ['1', '1', 2, '2011-03-13T07:06:40.000Z'],
      ['2', '1', 0.5, '2011-03-13T07:07:40.000Z'],
      ['1', '2', 1, '1970-01-01T00:01:00.000Z'],
    ]);
    await expect(read(KONECT.replace('% 3', '% 9'))).rejects.toThrow(/cut short/);
  });

  it('takes a file with the columns of MovieLens for one graph', async () => {
    const network = await read('% asym positive\n7\t8\t1\t881250949\n8\t9\t1\t881250950\n');
    expect([keys(network.node), network['node-node'].length]).toEqual([['7', '8', '9'], 2]);
  });

  it('takes its comments for no header or edge with --edge', async () => {
    const network = await read(KONECT, { edge: ['1:a', '2:b'], weight: '3' });
    expect(network['a-b'].map(([, , weight]) => weight)).toEqual([2, 0.5, 1]);
  });

  it('keeps signs, and counts removals', async () => {
    expect((await read('% sym signed\n1 2 -1\n2 3 +1\n'))['node-node']).toEqual([
      ['1', '2', -1],
      ['2', '3', 1],
    ]);
    expect((await read('% sym dynamic\n1 2 +1 10\n1 2 -1 20\n')).account).toMatchObject({
      kept: 1,
      leftOut: { 'removal of an edge': 1 },
    });
  });

  it('keeps the nodes of several files apart', async () => {
    const edge = '% sym unweighted\n1 2\n';
    expect(keys((await readPlain(scratch({ 'out.a': edge, 'out.b': edge }))).node)).toEqual([
      'a:1',
      'a:2',
      'b:1',
      'b:2',
    ]);
  });
});
