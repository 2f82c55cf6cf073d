// An export with a row for each act. Actors come in natural groups of unequal size, each with its own taste, and differ
// widely in how much they do. The seed also draws the number of groups, the law of their volumes and the span of time.

import { Random, runningTotals } from '../../common/random.js';
import { tableOf } from '../../common/table.js';
import type { Generator, Piece } from '../generator.js';
import type { Trade, TradeName } from './trades.js';
import { TRADES } from './trades.js';

const ACTORS = 2000;
const ROWS_PER_PIECE = 20_000;
const PLANTED_OF_A_KIND = 3;
/** No group has a taste for the last sorts. */
const RARE_SORTS = 2;
const LAST_DAY = Date.UTC(2024, 11, 31);

export type PlantedKind = 'unlike' | 'volume' | 'lockstep' | 'changed';

interface Actor {
  /** Running totals over the sorts. */
  readonly taste: Float64Array;
  readonly rows: number;
  readonly planted?: PlantedKind;
  /** From this share of the span on, it has another taste. */
  readonly change?: { readonly at: number; readonly taste: Float64Array };
  /** What all of its ring has. */
  readonly shared?: readonly number[];
}

export class ExportGenerator implements Generator {
  readonly records: number;
  readonly unit: string;
  private readonly trade: Trade;
  private readonly random: Random;
  private readonly sorts: number;
  private readonly popularity: Float64Array;
  private readonly days: number;
  private readonly habit: number;
  private readonly actors: Actor[];

  constructor(name: TradeName, scale: number, seed: number, plants = true) {
    this.trade = TRADES[name];
    this.unit = this.trade.unit;
    this.random = new Random(seed);
    this.sorts = Math.round(this.between(12, this.trade.sorts.length));
    const skew = this.between(0.5, 1.1);
    this.popularity = runningTotals(
      Math.round(this.between(15, 50) * Math.max(1, scale) ** 0.7),
      (rank) => (rank + 1) ** -skew,
    );
    this.days = this.random.pick([90, 180, 365, 730]);
    this.habit = this.between(...this.trade.habit);
    const tastes = this.tastes();
    const ordinary = this.ordinary(Math.max(100, Math.round(ACTORS * scale)), tastes);
    const all = [...ordinary, ...(plants ? this.planted(ordinary, tastes) : [])];
    this.actors = Array.from(this.random.permutation(all.length), (at) => all[at]);
    this.records = all.reduce((total, { rows, shared = [] }) => total + rows + shared.length, 0);
  }

  *pieces(): Iterable<Piece> {
    const [actors, items, moments] = [
      new Uint32Array(this.records),
      new Uint32Array(this.records),
      new Float64Array(this.records),
    ];
    let row = 0;
    for (const [number, actor] of this.actors.entries()) {
      for (const [item, moment] of this.actsOf(actor))
        [actors[row], items[row], moments[row++]] = [number, item, moment];
    }
    // One number holds the second and the row, so that a plain sort puts the rows in order of time.
    const seconds = this.days * 86_400;
    const order = moments.map((moment, at) => Math.floor(moment * seconds) * this.records + at).sort();
    yield { text: `${this.trade.headings.join()}\n`, records: 0 };
    for (let first = 0; first < order.length; first += ROWS_PER_PIECE) {
      const lines = Array.from(order.subarray(first, first + ROWS_PER_PIECE), (entry) => {
        const [at, second] = [entry % this.records, Math.floor(entry / this.records)];
        const sort = this.trade.sorts[items[at] % this.sorts];
        const time = new Date(LAST_DAY + 1000 * (second - seconds)).toISOString().slice(0, 19);
        const amount = Math.exp(3 + this.random.normal()).toFixed(2);
        return `${this.keyOf(actors[at])},${sort}-${Math.floor(items[at] / this.sorts) + 1},${sort},${amount},${time}\n`;
      });
      yield { text: lines.join(''), records: lines.length };
    }
  }

  truth(): ReturnType<Generator['truth']> {
    const rows = this.actors.flatMap(({ planted }, number) =>
      planted ? { key: this.keyOf(number), kind: planted } : [],
    );
    return { table: tableOf({ key: 'text', kind: 'text' }, rows), outliers: rows.length };
  }

  private keyOf(actor: number): string {
    return this.trade.actorPrefix + String(actor + 1).padStart(4, '0');
  }

  private between(least: number, most: number): number {
    return least + (most - least) * this.random.fraction();
  }

  private tasteFor(liked: readonly number[], stray: number): Float64Array {
    const weights = liked.map(() => this.between(0.5, 1.5));
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    return runningTotals(
      this.sorts,
      (sort) => stray / this.sorts + ((1 - stray) * (weights[liked.indexOf(sort)] ?? 0)) / total,
    );
  }

  /** Each group likes two sorts of its own, as far as they last, and perhaps one of another's. */
  private tastes(): Float64Array[] {
    const [common, stray] = [this.sorts - RARE_SORTS, this.between(0.02, 0.15)];
    return Array.from({ length: 2 + this.random.below(Math.floor(common / 2) - 1) }, (_, group) =>
      this.tasteFor(
        [...new Set([2 * group, 2 * group + 1, ...(this.random.chance(0.5) ? [this.random.below(common)] : [])])],
        stray,
      ),
    );
  }

  private ordinary(count: number, tastes: readonly Float64Array[]): Actor[] {
    const [usual, spread, isPareto] = [this.between(12, 30), this.between(0.4, 0.9), this.random.chance(0.3)];
    const evenness = this.between(0, 1.3);
    const sizes = runningTotals(tastes.length, (group) => (group + 1) ** -evenness);
    const factor = (): number =>
      Math.exp(isPareto ? (-Math.log(2 - 2 * this.random.fraction()) * spread) / 2 : spread * this.random.normal());
    return Array.from({ length: count }, () => ({
      taste: tastes[this.random.weighted(sizes)],
      rows: Math.ceil(usual * factor()),
    }));
  }

  private planted(ordinary: readonly Actor[], tastes: readonly Float64Array[]): Actor[] {
    const { random, sorts } = this;
    const volumes = Float64Array.from(ordinary, ({ rows }) => rows).sort();
    const [usual, most] = [volumes[volumes.length >> 1], volumes[volumes.length - 1]];
    const several = (make: (at: number) => Actor, count = PLANTED_OF_A_KIND): Actor[] =>
      Array.from({ length: count }, (_, at) => make(at));
    const rows = (least: number, greatest: number): number => Math.round(usual * this.between(least, greatest));
    const oddTastes = [
      this.tasteFor([sorts - 1, sorts - 2], 0.1),
      this.tasteFor([sorts - 1], 0.2),
      this.tasteFor([sorts - 2], 0.3),
    ];
    const shared = Array.from(
      random.permutation(sorts * this.popularity.length).subarray(0, Math.round(this.between(10, 18))),
    );
    const changed = (): Actor => {
      const [before, after] = random.permutation(tastes.length);
      return {
        planted: 'changed',
        taste: tastes[before],
        rows: rows(3, 5),
        change: { at: this.between(0.6, 0.85), taste: tastes[after] },
      };
    };
    return [
      ...several((at) => ({ planted: 'unlike', taste: oddTastes[at], rows: rows(1.5, 3) })),
      ...several(() => ({
        planted: 'volume',
        taste: random.pick(tastes),
        rows: Math.round(most * this.between(4, 8)),
      })),
      ...several(
        () => ({ planted: 'lockstep', taste: random.pick(tastes), rows: random.below(5), shared }),
        5 + random.below(8),
      ),
      ...several(changed),
    ];
  }

  /** Each is an item and a share of the span. */
  private *actsOf({ taste, rows, change, shared = [] }: Actor): Iterable<[item: number, moment: number]> {
    const { random } = this;
    const had: [number[], number[]] = [[], []];
    for (const item of shared) yield [item, random.fraction()];
    for (let row = 0; row < rows; row++) {
      const moment = random.fraction();
      const hasChanged = change !== undefined && moment >= change.at;
      const own = had[Number(hasChanged)];
      const fresh = (): number =>
        random.weighted(hasChanged ? change.taste : taste) + this.sorts * random.weighted(this.popularity);
      own.push(own.length > 0 && random.chance(this.habit) ? random.pick(own) : fresh());
      yield [own[own.length - 1], moment];
    }
  }
}
