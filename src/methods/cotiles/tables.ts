import { type Cell, type Column, type Table, tableOf } from '../../common/table.js';
import { rowLength, rowOf } from '../../graph/matrix/sparse.js';
import type { NamedStream } from '../../graph/network/event-stream.js';
import { outlierScore } from './scores.js';
import type { WindowResult } from './window.js';

type Tabulator = (window: WindowResult, stream: NamedStream, weight: number) => Table;

const iso = (time: number): string => new Date(time).toISOString();

const scores: Tabulator = ({ time, vertices, degrees, isMember, focus, match }, stream, weight) => {
  const end = iso(time);
  const column = (name: string, type: Column['type'], cell: (place: number) => Cell): Column => {
    const values: Cell[] = [];
    for (let place = 0; place < vertices.length; place++) values.push(cell(place));
    return { name, type, values };
  };
  return {
    columns: [
      column('time', 'time', () => end),
      column('key', 'text', (place) => stream.keyOf(vertices[place])),
      column('name', 'text', (place) => stream.nameOf(vertices[place])),
      column('degree', 'integer', (place) => degrees[place]),
      column('member', 'flag', (place) => isMember[place] === 1),
      column('focus', 'number', (place) => focus[place]),
      column('match', 'number', (place) => match[place]),
      column('score', 'number', (place) => outlierScore(focus[place], match[place], weight)),
    ],
  };
};

const members: Tabulator = (window, stream) => {
  const time = iso(window.time);
  const rows = [...window.communities].flatMap((community, at) =>
    (['core', 'periphery'] as const).flatMap((role) =>
      Array.from(rowOf(role === 'core' ? window.cores : window.peripheries, at), (place) => {
        const vertex = window.vertices[place];
        return { time, community, key: stream.keyOf(vertex), name: stream.nameOf(vertex), role };
      }),
    ),
  );
  return tableOf({ time: 'time', community: 'integer', key: 'text', name: 'text', role: 'text' }, rows);
};

const communities: Tabulator = (window, stream) => {
  const rows = Array.from(window.communities, (community, at) => ({
    time: iso(window.time),
    community,
    core: rowLength(window.cores, at),
    periphery: rowLength(window.peripheries, at),
    labels: Array.from(rowOf(window.labels, at), (label) => stream.labelTexts[label])
      .sort()
      .join(','),
  }));
  return tableOf({ time: 'time', community: 'integer', core: 'integer', periphery: 'integer', labels: 'text' }, rows);
};

const events: Tabulator = (window) => {
  const end = iso(window.time);
  const rows = window.events.map(({ time, kind, community, other, size }) => ({
    time: end,
    at: iso(time),
    event: kind,
    community,
    other: other || null,
    size,
  }));
  return tableOf(
    { time: 'time', at: 'time', event: 'text', community: 'integer', other: 'integer', size: 'integer' },
    rows,
  );
};

export const TABULATORS = { scores, members, communities, events };
export type TableName = keyof typeof TABULATORS;

const NONE = new Uint32Array();
const NO_LISTS = { offsets: Uint32Array.of(0), columns: NONE };

/** Gives each table its columns, also where there is no window. */
export const NO_WINDOW: WindowResult = {
  time: 0,
  vertices: NONE,
  degrees: NONE,
  isMember: NONE,
  focus: new Float64Array(),
  match: new Float64Array(),
  communities: NONE,
  cores: NO_LISTS,
  peripheries: NO_LISTS,
  labels: NO_LISTS,
  events: [],
};
