import { FOCUSCO } from './focusco.js';
import { BIPARTITE } from './bipartite.js';
import { COTILES } from './cotiles.js';
import type { Experiment } from './experiment.js';
import { MOTIFS } from './motifs.js';
import type { Paper } from './names.js';

const BY_PAPER: Record<Paper, Record<string, Experiment>> = { bipartite: BIPARTITE, motifs: MOTIFS, cotiles: COTILES, focusco: FOCUSCO };

export function experimentCalled(fullName: string): Experiment {
  const [paper, name] = fullName.split('/');
  return BY_PAPER[paper as Paper][name];
}
