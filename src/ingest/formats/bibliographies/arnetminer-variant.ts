export type Field = 'key' | 'title' | 'authors' | 'year' | 'venue' | 'reference' | 'abstract' | 'other';

/** One of the layouts of ArnetMiner's text dumps. */
export interface Variant {
  /** The tags after the `#`, in the order in which a record has them. The first opens a record. */
  readonly tags: readonly (readonly [string, Field])[];
  readonly authorSeparator: ',' | ';';
}

const LINKS_AND_ABSTRACT = [
  ['%', 'reference'],
  ['!', 'abstract'],
] as const;

const V1: Variant = {
  tags: [
    ['*', 'title'],
    ['@', 'authors'],
    ['o', 'other'],
    ['t', 'year'],
    ['c', 'venue'],
    ['index', 'key'],
    ...LINKS_AND_ABSTRACT,
  ],
  authorSeparator: ',',
};

const V5: Variant = {
  tags: [
    ['*', 'title'],
    ['@', 'authors'],
    ['year', 'year'],
    ['conf', 'venue'],
    ['citation', 'other'],
    ['index', 'key'],
    ['arnetid', 'other'],
    ...LINKS_AND_ABSTRACT,
  ],
  authorSeparator: ',',
};

const AMINER_PAPER: Variant = {
  tags: [
    ['index', 'key'],
    ['*', 'title'],
    ['@', 'authors'],
    ['o', 'other'],
    ['t', 'year'],
    ['c', 'venue'],
    ...LINKS_AND_ABSTRACT,
  ],
  authorSeparator: ';',
};

/** `#c` is a prefix of `#conf` and `#citation`, so the variant is fixed for a whole file, from its start. */
export function variantOf(sample: string): Variant {
  if (/^#(year|arnetid|citation\s*-?\d+\s*$)/m.test(sample)) return V5;
  if (/^#(\*|index)/m.exec(sample)?.[1] === 'index') return AMINER_PAPER;
  return /^#conf/m.test(sample) && !/^#t/m.test(sample) ? V5 : V1;
}
