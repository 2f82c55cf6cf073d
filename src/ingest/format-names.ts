/** Apart from the readers, so that the command's help does not load them. A file is tried in this order. */
export const FORMAT_NAMES = [
  'adjacency',
  'edges',
  'dblp',
  'stackexchange',
  'graphml',
  'gexf',
  'mtx',
  'konect',
  'dblp-json',
  'openalex',
  'aminer-json',
  'arnetminer',
  'bibtex',
  'gml',
  'movielens',
  'tables',
  'stream',
] as const;

export type FormatName = (typeof FORMAT_NAMES)[number];
