// Weighs every attribute on which the exemplars agree more than as many random vertices would. Tightness alone is not
// enough on real data: any few vertices agree on a value that nearly all have, or on the bulk of a long-tailed one.
import { InputError } from '../../common/errors.js';
import { Random } from '../../common/random.js';
import {
  type Attribute,
  meanSquaredDifference,
  modeOf,
  presentValues,
  scatterOf,
  squaredDifference,
  type Weighted,
} from './attribute.js';

/** How many times closer than others the exemplars must be. */
const LEAST_CONTRAST = 3;
/** Keeps exact ties from outweighing all else. */
const MOST_CONTRAST = 10_000;
/** The chance of an attribute's agreement that puts it in focus, and that of the best which shows that there is a focus. */
const IN_FOCUS = 0.01;
const SURE = 0.02;
/** Few exemplars can prove nothing. Such agreement is then taken on trust, with a warning. */
const TRUSTED = { chance: 0.3, contrast: 25 };
const MOST_DRAWS = 20_000;
const ENOUGH_HITS = 30;

interface Agreement extends Omit<Weighted, 'beta'> {
  readonly contrast: number;
  /** That random vertices agree as well. */
  readonly chance: number;
}

function chanceOfTightness(all: Float64Array, count: number, scatter: number, seed: number): number {
  const random = new Random(seed);
  const drawn = new Float64Array(count);
  let [draws, hits] = [0, 0];
  for (; draws < MOST_DRAWS && hits < ENOUGH_HITS; draws++) {
    for (let i = 0; i < count; i++) drawn[i] = random.pick(all);
    if (meanSquaredDifference('number', drawn) <= scatter * (1 + 1e-9)) hits++;
  }
  return (hits + 0.1) / draws;
}

/** Of at least `hits` among `count`, each with probability `share`. */
function binomialTail(hits: number, count: number, share: number): number {
  let tail = 0;
  for (let k = count, logWays = 0; k >= hits; logWays += Math.log(k / (count - k + 1)), k--)
    tail += Math.exp(logWays + k * Math.log(share) + (k < count ? (count - k) * Math.log1p(-share) : 0));
  return tail;
}

/**
 * Prolific exemplars have a little of everything, so a presence counts by the amount that all its holders among them
 * reach: this is how many holders there are for each one with as much.
 */
function rarityOfAmount({ values, amount }: Attribute, exemplars: readonly number[]): number {
  if (!amount) return 1;
  const level = Math.min(...exemplars.map(amount).filter((own) => own > 0)) * (1 - 1e-9);
  let [holders, reaching] = [0, 0];
  for (let vertex = 0; vertex < values.length; vertex++) {
    if (values[vertex] !== 1) continue;
    holders++;
    if (amount(vertex) >= level) reaching++;
  }
  return holders / reaching;
}

function agreementOn(
  attribute: Attribute,
  exemplars: readonly number[],
  dissimilar: readonly number[],
  seed: number,
): Agreement | undefined {
  const { kind, values } = attribute;
  const own = presentValues(attribute, exemplars);
  if (own.length < Math.max(2, exemplars.length / 2)) return undefined;
  const all = values.filter((value) => !Number.isNaN(value));
  const scatter = scatterOf(attribute);
  const exemplarScatter = Math.max(meanSquaredDifference(kind, own), scatter / MOST_CONTRAST);
  const apart = presentValues(attribute, dissimilar).flatMap((other) =>
    own.map((value) => squaredDifference(kind, value, other)),
  );
  const setsApart =
    apart.length === 0 ||
    apart.reduce((sum, difference) => sum + difference) / apart.length >
      (kind === 'number' ? LEAST_CONTRAST : 1) * exemplarScatter;
  if (!(scatter > 0) || !setsApart) return undefined;
  if (kind === 'number') {
    const contrast = scatter / exemplarScatter;
    return contrast > LEAST_CONTRAST
      ? {
          attribute,
          scatter,
          exemplarScatter,
          contrast,
          chance: chanceOfTightness(all, own.length, meanSquaredDifference(kind, own), seed),
        }
      : undefined;
  }
  const { value, count } = modeOf(own);
  if (count < 2 || 2 * count <= own.length || (kind === 'presence' && value === 0)) return undefined;
  const share = all.reduce((sum, other) => sum + Number(other === value), 0) / all.length;
  // A shared value is as good as close agreement on a number, and counts for much less if some exemplars lack it.
  const contrast = LEAST_CONTRAST + TRUSTED.contrast * (count / own.length) ** 6 * rarityOfAmount(attribute, exemplars);
  return { attribute, scatter, exemplarScatter, contrast, chance: binomialTail(count, own.length, share) };
}

export function robustWeights(
  attributes: readonly Attribute[],
  exemplars: readonly number[],
  dissimilar: readonly number[],
  seed: number,
  warn: (message: string) => void,
): Weighted[] {
  const agreements = attributes.flatMap((attribute) => agreementOn(attribute, exemplars, dissimilar, seed) ?? []);
  const isSure = agreements.some(({ chance }) => chance * attributes.length <= SURE);
  const chosen = agreements.filter(
    ({ chance, contrast }) =>
      (isSure && chance <= IN_FOCUS) || (chance <= TRUSTED.chance && contrast >= TRUSTED.contrast),
  );
  if (chosen.length === 0) {
    throw new InputError(
      'The exemplars agree on no attribute more than random vertices would, so there is no focus. Choose others, give more of them, or set --weights.',
    );
  }
  if (!isSure)
    warn(
      'The exemplars are too few, or too usual, to rule out that they agree by chance. More of them would make the focus surer.',
    );
  return chosen.map(({ attribute, scatter, exemplarScatter, contrast }) => ({
    attribute,
    scatter,
    exemplarScatter,
    beta: (contrast - LEAST_CONTRAST) / scatter,
  }));
}
