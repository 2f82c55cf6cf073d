import { type Random, runningTotals } from '../../common/random.js';
import { ADJECTIVES, COMMON_WORDS, FIELDS, PREFIXES, SUFFIXES } from './fields.js';
import { coinedWord } from './names.js';

/** Each title has one or two of these. With them, "for" is the commonest term, in 30% of titles. */
const CONNECTIVES: [string, number][] = [
  ['for', 0.193],
  ['of', 0.17],
  ['in', 0.14],
  ['and', 0.13],
  ['with', 0.09],
  ['on', 0.08],
  ['using', 0.07],
  ['to', 0.05],
  ['from', 0.04],
  ['via', 0.037],
];
const SECOND_CONNECTIVE = 0.66;
const COINED_NAME = 0.14;
const COINED_WORDS_AT_SCALE_ONE = 1_500_000;

const zipf = (count: number): Float64Array => runningTotals(count, (rank) => 1 / (rank + 2));

function capitalized(word: string): string {
  return word[0].toUpperCase() + word.slice(1);
}

/** Writes titles whose words follow a power law, with a long tail of compounds and coined names. */
export class TitleWriter {
  private readonly fieldWords = FIELDS.map(({ words }) => words.map(capitalized));
  private readonly commonWords = COMMON_WORDS.map(capitalized);
  private readonly adjectives = ADJECTIVES.map(capitalized);
  private readonly fieldRanks = zipf(FIELDS[0].words.length);
  private readonly commonRanks = zipf(COMMON_WORDS.length);
  private readonly adjectiveRanks = zipf(ADJECTIVES.length);
  private readonly connectiveTotals = runningTotals(CONNECTIVES.length, (i) => CONNECTIVES[i][1]);
  private readonly coinedWords: number;

  constructor(
    private readonly random: Random,
    scale: number,
  ) {
    // A vocabulary grows more slowly than its text.
    this.coinedWords = COINED_WORDS_AT_SCALE_ONE * scale ** 0.7;
  }

  title(field: number): string {
    const { random } = this;
    const name = random.chance(COINED_NAME)
      ? `${coinedWord(Math.floor(this.coinedWords * random.fraction() ** 3))}: `
      : '';
    const ending = random.chance(SECOND_CONNECTIVE) ? ` ${this.connective()} ${this.phrase(field)}` : '';
    return `${name}${this.phrase(field)} ${this.connective()} ${this.phrase(field)}${ending}.`;
  }

  private connective(): string {
    return CONNECTIVES[this.random.weighted(this.connectiveTotals)][0];
  }

  private phrase(field: number): string {
    const pair = `${this.modifier(field)} ${this.noun(field)}`;
    return this.random.chance(0.46) ? `${pair} ${this.noun(field)}` : pair;
  }

  private modifier(field: number): string {
    const { random } = this;
    const kind = random.fraction();
    if (kind < 0.36) return this.adjectives[random.weighted(this.adjectiveRanks)];
    if (kind < 0.48) return `${this.noun(field)}-${random.pick(SUFFIXES)}`;
    if (kind < 0.58) return `${capitalized(random.pick(PREFIXES))}-${this.noun(field)}`;
    return kind < 0.75 ? `${this.noun(field)}-${this.noun(field)}` : this.noun(field);
  }

  private noun(field: number): string {
    const { random } = this;
    const kind = random.fraction();
    if (kind < 0.27) return this.commonWords[random.weighted(this.commonRanks)];
    return (kind < 0.35 ? random.pick(this.fieldWords) : this.fieldWords[field])[random.weighted(this.fieldRanks)];
  }
}
