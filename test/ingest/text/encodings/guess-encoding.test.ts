import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { guessEncoding } from '../../../../src/ingest/text/encodings/guess-encoding.js';

it('knows Cyrillic words, also with signs between their parts', () => {
  expect(guessEncoding(iconv.encode('город,«Ростов-на-Дону»,Москва,Новосибирск', 'windows-1251')).encoding).toBe(
    'windows-1251',
  );
});

it('comes to an end on many long runs of signs', () => {
  const words = Array.from({ length: 500 }, (_, i) => `${'«'.repeat(180)}W${i}`);
  expect(() => guessEncoding(Buffer.from(words.join(' '), 'latin1'))).toThrow(/encoding is unclear/);
});
