/** The four questions, in the order in which their answers are shown. */
export const KINDS = ['unlike', 'volume', 'lockstep', 'changed'] as const;
export type Kind = (typeof KINDS)[number];

export interface NamedKey {
  readonly name: string;
  readonly key: string;
}

/** Two shares from 0 to 1 for each of a few things: the finding's own, and that of its peers or its past. */
export interface MixEvidence {
  readonly form: 'mix';
  /** What the shares are of, as "share of its links". */
  readonly measure: string;
  readonly ownLabel: string;
  readonly otherLabel: string;
  readonly bars: readonly { readonly label: string; readonly own: number; readonly other: number }[];
}

/** How many peers have each total, in bins that double, beside the finding's own. */
export interface SpreadEvidence {
  readonly form: 'spread';
  /** What is counted, as "links to product". */
  readonly measure: string;
  readonly own: number;
  readonly bins: readonly { readonly from: number; readonly to: number; readonly count: number }[];
}

/** For a ring, the name and the key are those of its first member. */
export interface Finding extends NamedKey {
  readonly kind: Kind;
  readonly type: string;
  /** A sentence with numbers. */
  readonly reason: string;
  /** Gives the vertex again, or all of the ring. */
  readonly statement: string;
  /** The measure's, as the statement gives it. */
  readonly score: number;
  /** How many findings of its kind, as clear as this one, chance alone would give in the whole scan. */
  readonly byChance: number;
  /** Of a ring. */
  readonly members?: readonly NamedKey[];
  readonly evidence: MixEvidence | SpreadEvidence;
}

export interface Survey {
  /** By kind, and the clearest first. */
  readonly findings: readonly Finding[];
  /** Those that stood clear too, beyond the most that are reported. */
  readonly heldBack: number;
  readonly asked: readonly {
    readonly kind: Kind;
    readonly type: string;
    readonly path: string;
    readonly tested: number;
  }[];
  /** How many further questions the budget had no room for. */
  readonly unasked: number;
}
