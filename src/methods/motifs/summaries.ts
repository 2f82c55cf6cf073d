import { memo } from '../../common/memo.js';

const SCORE_GROUPS = 10;

/**
 * Walks down a ranking, and folds each motif into an earlier line from which it differs in one vertex. Returns up to
 * `top` places of the ranking, each with the number of motifs that it also stands for.
 */
export function collapse(
  motifs: Uint32Array,
  size: number,
  ranking: readonly number[],
  top: number,
): { place: number; similar: number }[] {
  const lines: { place: number; similar: number }[] = [];
  const byRemainder = new Map<string, (typeof lines)[number]>();
  for (const [place, motif] of ranking.entries()) {
    const members = [...motifs.subarray(size * motif, size * (motif + 1))].sort((a, b) => a - b);
    const remainders = members.map((_, left) => members.toSpliced(left, 1).join());
    const [line] = remainders
      .flatMap((remainder) => byRemainder.get(remainder) ?? [])
      .sort((a, b) => a.place - b.place);
    if (line) line.similar++;
    else if (lines.length < top) {
      lines.push({ place, similar: 0 });
      for (const remainder of remainders) byRemainder.set(remainder, lines[lines.length - 1]);
    }
  }
  return lines;
}

export interface ScoreGroup {
  /** Places of the ranking: the group's first, and the one after its last. */
  readonly start: number;
  readonly end: number;
  /** Its members and how many of its motifs hold each, commonest first. */
  readonly counts: readonly (readonly [member: number, motifs: number])[];
}

/** Cuts a ranking into ten groups of equal size. */
export function scoreGroups(motifs: Uint32Array, size: number, ranking: readonly number[]): ScoreGroup[] {
  return Array.from({ length: SCORE_GROUPS }, (_, group) => {
    const [start, end] = [group, group + 1].map((bound) => Math.ceil((bound * ranking.length) / SCORE_GROUPS));
    const counts = new Map<number, [number, number]>();
    for (const motif of ranking.slice(start, end)) {
      for (const member of motifs.subarray(size * motif, size * (motif + 1)))
        memo(counts, member, (): [number, number] => [member, 0])[1]++;
    }
    return {
      start,
      end,
      counts: [...counts.values()].sort(([memberA, a], [memberB, b]) => b - a || memberA - memberB),
    };
  });
}
