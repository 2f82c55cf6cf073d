import type { Convention, Spelling } from './spelling.js';

export type DecimalSign = 'point' | 'comma';

const WHOLE = /^-?\d+$/;
const PATTERNS = [
  /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[,'’ \u00a0\u202f]\d{3})+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[.'’ \u00a0\u202f]\d{3})+)(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i,
];
const GROUPING = [/[,'’\s]/g, /[.'’\s]/g];
const CURRENCY = /^[-−+]?((?:[A-Z]{1,2})?\p{Sc}|[A-Z]{3}(?= ))|(\p{Sc}|(?<= )(?:[A-Z]{3}|kr\.?|zł|Kč))$/u;

function readNumber(written: string, convention: Convention): number {
  if (WHOLE.test(written)) return Number(written);
  const text = written.replace('−', '-');
  return PATTERNS[convention].test(text) ? Number(text.replace(GROUPING[convention], '').replace(',', '.')) : NaN;
}

/** The sign or code of money at either end of an amount. */
export function currencyOf(text: string): string | undefined {
  const match = /\d/.test(text) ? CURRENCY.exec(text) : null;
  return match?.[1] ?? match?.[2];
}

/** `1.234` is taken as programs write it, except in a file with semicolons, the mark of a locale with decimal commas. */
export function assumedDecimal(text: string, separator: string | undefined): Convention | undefined {
  return text.includes('.') && separator !== ';' ? 0 : undefined;
}

export function numberSpelling(currency?: string): Spelling {
  const sign = Buffer.from(currency ?? '');
  const packedSign = sign.length > 0 && sign.length <= 4 ? sign.readUIntLE(0, sign.length) : 0;
  const bare = (text: string): string =>
    currency && currencyOf(text) === currency
      ? text
          .split(currency)
          .map((part) => part.trim())
          .join('')
      : text;
  return {
    noun: 'a number',
    read: (text, convention) => readNumber(bare(text), convention),
    scan: (kernels, cells, convention, values, outcomes) =>
      kernels.parseNumbers(...cells, convention, packedSign, values, outcomes),
    ofNumber: (value) => value,
    conventions: ['a decimal point', 'a decimal comma'],
    remedy: 'Say which with --decimal point or --decimal comma.',
    show: String,
  };
}
