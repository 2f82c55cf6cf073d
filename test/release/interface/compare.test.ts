import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readExports } from '../../../scripts/interface/exports.js';
import { lostOfAnswers, lostOfCommands, lostOfResults } from './compare.js';
import { brokenTypes } from './compare-types.js';

const takes = (type) => `(o: ${type}) => void`;
const gives = (type) => `() => Promise<${type}[]>`;

// Each is a type before and after.
const HARMLESS = {
  newOption: [takes('{ a?: string }'), takes('{ a?: string; b?: number }')],
  widerOption: [takes('{ a?: string[] }'), takes('{ a?: string[] | string[][] }')],
  newChoice: [takes("{ a: 'x' | 'y' }"), takes("{ a: 'x' | 'y' | 'z' }")],
  noLongerRequired: [takes('{ a: string }'), takes('{ a?: string }')],
  newParameter: [takes('string'), '(o: string, more?: number) => void'],
  newColumn: [gives('{ a: number }'), gives('{ a: number; b: string }')],
  nowGivesRows: ['() => Promise<void>', gives('{ a: number }')],
};
const BREAKING = {
  lostOption: [takes('{ a?: string; b?: number }'), takes('{ a?: string }')],
  lostInnerOption: [takes('{ a: { b: 1; c?: 1 }[] }'), takes('{ a: { b: 1 }[] }')],
  lostChoice: [takes("{ a?: 'x' | 'y' }"), takes("{ a?: 'x' }")],
  nowRequired: [takes('{ a?: string }'), takes('{ a: string }')],
  onlyArrays: [takes('Iterable<string>'), takes('string[]')],
  lostParameter: ['(o?: string) => void', '() => void'],
  narrowerMethod: [gives('{ m(a: string | number): void }'), gives('{ m(a: string): void }')],
  widerCallback: [takes('{ m(a: string): void }'), takes('{ m(a: string | number): void }')],
  widerColumn: [gives('{ a: number }'), gives('{ a: number | null }')],
  untypedColumn: [gives('{ a: number }'), gives('{ a: any }')],
  lostOptionalColumn: [gives('{ a: 1; b?: 1 }'), gives('{ a: 1 }')],
  lostExport: [takes('string')],
};

test('types may gain, and may not lose', () => {
  const root = mkdtempSync(join(tmpdir(), 'oddpath-compare-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  mkdirSync(join(root, 'dist'));
  const declare = (side) => {
    const changes = Object.entries({ ...HARMLESS, ...BREAKING }).filter(([, types]) => types[side]);
    const lines = changes.map(([name, types]) => `export declare const ${name}: ${types[side]};`);
    writeFileSync(join(root, 'dist/index.d.ts'), lines.join('\n'));
  };
  declare(0);
  const record = readExports(root);
  expect(brokenTypes(record, join(root, 'dist/index.js'))).toEqual({});
  declare(1);
  const places = Object.keys(brokenTypes(record, join(root, 'dist/index.js')));
  expect(new Set(places.map((place) => place.split('(')[0]))).toEqual(new Set(Object.keys(BREAKING)));
});

test('a command may gain, and may not lose', () => {
  const word = { kind: 'string' };
  const needed = { ...word, required: true };
  const choice = (...choices) => ({ ...word, choices });
  const was = { go: { positionals: [word], flags: { a: word, b: word, c: choice('x', 'y'), d: word } } };
  const more = { ...was.go.flags, c: choice('x', 'y', 'z'), e: word };
  expect(lostOfCommands(was, { go: { positionals: [word, word], flags: more } })).toEqual([]);
  const less = { b: { kind: 'boolean' }, c: choice('x'), d: choice('x'), e: needed };
  expect(lostOfCommands(was, { go: { positionals: [needed], flags: less } })).toEqual([
    'go: positional 1: is required now',
    'go: a: is gone',
    'go: b: was string, is boolean',
    'go: c: lacks y',
    'go: d: takes only some values now',
    'go: e: is new and required',
  ]);
});

test('a result may gain columns, and may not lose or change one', () => {
  const was = { go: { a: 'text', b: 'integer' } };
  expect(lostOfResults(was, { go: { ...was.go, c: 'flag' } })).toEqual([]);
  expect(lostOfResults(was, { go: { b: 'text' } })).toEqual(['go: a: is gone', 'go: b: was integer, is text']);
});

test('an answer may differ only by rounding', () => {
  const lost = (now) => lostOfAnswers({ q: { scores: [1, null] } }, { q: now });
  expect(lost({ scores: [1.000001, null] })).toEqual([]);
  for (const now of [{ scores: [1.01, null] }, { scores: [1, 0] }, { scores: [1] }, { failure: 'refused' }])
    expect(lost(now)).toHaveLength(1);
});
