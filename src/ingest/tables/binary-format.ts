import type { Source } from '../sources/source.js';

/** A header such as PARENT,CHILD starts like encrypted Parquet, but has no control characters after it. */
const SIGNATURES = {
  parquet: /^PAR[1E][^\0-\b]*[\0-\b]/,
  arrow: /^(ARROW1\0\0|\xff{4})/,
  firstFeather: /^FEA1[^\0-\b]*[\0-\b]/,
};

export type BinaryFormat = keyof typeof SIGNATURES | 'workbook';

/** The format of a table that is not text, by its first bytes. */
export function binaryFormatOf({ head, office }: Source): BinaryFormat | undefined {
  if (office === 'workbook') return office;
  const start = head.bytes.toString('latin1', 0, 1024);
  return Object.entries(SIGNATURES).find(([, signature]) => signature.test(start))?.[0] as BinaryFormat | undefined;
}
