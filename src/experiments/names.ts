/** By paper, apart from the experiments themselves, so that the command's help does not load them. */
export const EXPERIMENT_NAMES = {
  bipartite: ['neighbors', 'precision-by-parts', 'precision-by-size', 'injection', 'time-by-parts'],
} as const;

export type Paper = keyof typeof EXPERIMENT_NAMES;
export type ExperimentName<P extends Paper> = (typeof EXPERIMENT_NAMES)[P][number];

/** As a user writes them: `bipartite/injection`. */
export const FULL_NAMES: string[] = Object.entries(EXPERIMENT_NAMES).flatMap(([paper, names]) =>
  names.map((name) => `${paper}/${name}`),
);
