import { CONTRAST_MEASURES, type MeasureName } from '../../methods/measure-names.js';
import { parsePath } from './parse-path.js';
import type { Tokens } from './tokens.js';
import type { FeatureSyntax } from './tree.js';

const DEFAULT_TOP = 10;
const FOR_VERTICES = CONTRAST_MEASURES.map((name) => name.toUpperCase());

/** From JUDGED to the last path. */
export function parseFeatures(tokens: Tokens): FeatureSyntax[] {
  tokens.expect('JUDGED');
  tokens.expect('BY');
  const features = tokens.list(',', (): FeatureSyntax => {
    const path = parsePath(tokens);
    const unweighted = tokens.accept('UNWEIGHTED');
    if (!tokens.accept(':')) return { path, weight: 1, unweighted };
    const token = tokens.take('number', 'a weight');
    const weight = Number(token.text);
    if (!(weight >= 0 && weight <= 1e100)) tokens.refuse(token, 'A weight must be a number from 0 to 1e100.');
    return { path, weight, unweighted: unweighted || tokens.accept('UNWEIGHTED') };
  });
  return features.some(({ weight }) => weight > 0)
    ? features
    : tokens.refuse(tokens.previous, 'At least one weight must be above 0.');
}

/** `usualMeasure` is what this kind of statement calls NetOut's formula. */
export function parseMeasure(tokens: Tokens, usualMeasure: string): MeasureName {
  const word = tokens.accept('USING')
    ? (tokens.acceptAny([usualMeasure, 'PATHSIM', 'COSSIM', ...FOR_VERTICES]) ?? tokens.fail())
    : usualMeasure;
  if (usualMeasure === 'MOS' && FOR_VERTICES.includes(word))
    tokens.refuse(tokens.previous, `${word} judges vertices, in FIND OUTLIERS. For motifs use MOS, PATHSIM or COSSIM.`);
  return word === usualMeasure ? 'netout' : (word.toLowerCase() as MeasureName);
}

/** The number after `keyword`, if one was there. */
export function parseCount(tokens: Tokens, keyword: string | undefined): number {
  if (keyword === undefined) return DEFAULT_TOP;
  if (tokens.accept('ALL')) return Infinity;
  const token = tokens.take('number', 'a number');
  const top = Number(token.text);
  return Number.isInteger(top) && top >= 1
    ? top
    : tokens.refuse(token, `${keyword} takes a whole number from 1 up, or ALL.`);
}
