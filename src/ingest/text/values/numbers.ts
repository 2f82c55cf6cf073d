import type { Convention, Spelling } from './spelling.js';

export type Decimal = 'point' | 'comma';

const WHOLE = /^-?\d+$/;
const PATTERNS = [
  /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[,'’ \u00a0\u202f]\d{3})+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[.'’ \u00a0\u202f]\d{3})+)(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i,
];
const GROUPING = [/[,'’\s]/g, /[.'’\s]/g];
const MISSING = /^(?:|-|na|n\/a|#n\/a|nan|null|none|\\n)$/i;

/** How people and programs write "no value" in a column of numbers or dates. */
export function isMissing(text: string): boolean {
  return MISSING.test(text);
}

function readNumber(written: string, convention: Convention): number {
  if (WHOLE.test(written)) return Number(written);
  const text = written.replace('−', '-');
  return PATTERNS[convention].test(text) ? Number(text.replace(GROUPING[convention], '').replace(',', '.')) : NaN;
}

/** `1.234` is taken as programs write it, except in a file with semicolons, the mark of a locale with decimal commas. */
export function numberSpelling(decimal: Decimal | undefined, separator: string): Spelling {
  return {
    noun: 'a number',
    read: readNumber,
    fixed: decimal && (decimal === 'point' ? 0 : 1),
    assume: (text) => (text.includes('.') && separator !== ';' ? 0 : undefined),
    remedy: 'Say which with --decimal point or --decimal comma.',
    show: String,
  };
}
