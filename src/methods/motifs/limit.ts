/** Apart from the search, so that the command's help does not load it. */
export const USUAL_MAX_MOTIFS = 5_000_000;
