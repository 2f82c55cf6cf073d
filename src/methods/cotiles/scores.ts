// The two parts of the outlier score (Sachpenderis and Koloniari, Definitions 3 to 5), over all communities C:
//   focus(u) = max |neighbours(u) ∩ C| / |neighbours(u)|      match(u) = max |labels(u) ∩ labels(C)| / |labels(C)|
//   score(u) = 1 - (w · focus + (1 - w) · match).   Higher is odder. With no community, both parts are 0.
// Each costs the communities that a vertex's neighbours, or its labels, are in.
import { invertLists, type Lists, listCount } from '../../graph/matrix/lists.js';

/** The live graph and its communities. Vertices and communities are numbered from 0. */
export interface Snapshot {
  readonly neighbours: Lists;
  readonly vertexLabels: Lists;
  readonly members: Lists;
  readonly communityLabels: Lists;
  readonly labelCount: number;
}

export interface ScoreParts {
  readonly degrees: Uint32Array;
  /** 0 or 1. */
  readonly isMember: Uint32Array;
  readonly focus: Float64Array;
  readonly match: Float64Array;
}

/** For each vertex, the largest share that its items have in one community. `holders` gives an item's communities. */
function largestShares(
  items: Lists,
  holders: Lists,
  communities: number,
  whole: (vertex: number, community: number) => number,
): Float64Array {
  const shares = new Float64Array(listCount(items));
  const counts = new Uint32Array(communities);
  const touched = new Uint32Array(communities + 1);
  for (let vertex = 0; vertex < shares.length; vertex++) {
    let length = 0;
    for (let at = items.offsets[vertex]; at < items.offsets[vertex + 1]; at++) {
      const item = items.columns[at];
      for (let entry = holders.offsets[item], end = holders.offsets[item + 1]; entry < end; entry++) {
        touched[length] = holders.columns[entry];
        length += +(counts[holders.columns[entry]]++ === 0);
      }
    }
    for (let i = 0; i < length; i++) {
      shares[vertex] = Math.max(shares[vertex], counts[touched[i]] / whole(vertex, touched[i]));
      counts[touched[i]] = 0;
    }
  }
  return shares;
}

export function scoreParts({ neighbours, vertexLabels, members, communityLabels, labelCount }: Snapshot): ScoreParts {
  const communities = listCount(members);
  const memberships = invertLists(members, listCount(neighbours));
  const lengths = ({ offsets }: Lists): Uint32Array => offsets.subarray(1).map((end, list) => end - offsets[list]);
  const [degrees, labelCounts] = [lengths(neighbours), lengths(communityLabels)];
  return {
    degrees,
    isMember: lengths(memberships).map((count) => Math.min(1, count)),
    focus: largestShares(neighbours, memberships, communities, (vertex) => degrees[vertex]),
    match: largestShares(
      vertexLabels,
      invertLists(communityLabels, labelCount),
      communities,
      (_, community) => labelCounts[community],
    ),
  };
}

export function outlierScore(focus: number, match: number, weight: number): number {
  return 1 - (weight * focus + (1 - weight) * match);
}
