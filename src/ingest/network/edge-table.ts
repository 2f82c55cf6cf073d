import { NumberList } from '../../common/collections/number-list.js';
import type { Edges, Relation } from '../../graph/network/network.js';
import type { TextColumn } from '../../graph/network/text-column.js';
import { TextList } from '../../graph/network/text-list.js';

/** The edges of one relation, as they are read. A column that is never set is left out. */
export class EdgeTable {
  readonly sources = new NumberList(Uint32Array);
  readonly targets = new NumberList(Uint32Array);
  readonly weights = new NumberList(Float64Array, 1);
  readonly times = new NumberList(Float64Array, NaN);
  readonly ends = new NumberList(Float64Array, NaN);
  private readonly labelStarts = new NumberList(Uint32Array);
  private readonly labels = new TextList();

  constructor(readonly relation: Omit<Relation, 'count'>) {}

  get count(): number {
    return this.sources.length;
  }

  /** Edges are labelled in ascending order. */
  label(edge: number, labels: readonly string[]): void {
    while (this.labelStarts.length <= edge) this.labelStarts.push(this.labels.length);
    for (const label of labels) {
      const bytes = Buffer.from(label);
      this.labels.push(bytes, 0, bytes.length);
    }
  }

  /** Like `label`, with a row of a column of labels. */
  labelFrom(edge: number, { texts, starts }: { texts: TextColumn; starts?: Uint32Array }, row: number): void {
    this.label(edge, []);
    for (let item = starts?.[row] ?? 0; item < (starts?.[row + 1] ?? 0); item++)
      this.labels.push(texts.bytes, texts.offsets[item], texts.offsets[item + 1]);
  }

  /** Gives `count` edges from `first` on the same labels, which are places in `texts`. */
  labelAlike(first: number, count: number, texts: TextColumn, places: readonly number[]): void {
    if (count === 0) return;
    while (this.labelStarts.length <= first) this.labelStarts.push(this.labels.length);
    for (const place of places) this.labels.push(texts.bytes, texts.offsets[place], texts.offsets[place + 1]);
    for (let edge = 1; edge < count; edge++) this.labelStarts.push(this.labels.length + (edge - 1) * places.length);
    this.labels.repeatLast(places.length, count - 1);
  }

  finish(): Edges {
    const labelled = this.labelStarts.length > 0;
    if (labelled) this.label(this.count, []);
    return {
      sources: this.sources.finish(),
      targets: this.targets.finish(),
      weights: this.weights.length > 0 ? this.weights.finish(this.count) : undefined,
      times: this.times.length > 0 ? this.times.finish(this.count) : undefined,
      ends: this.ends.length > 0 ? this.ends.finish(this.count) : undefined,
      labels:
        labelled && this.labels.length > 0
          ? { offsets: this.labelStarts.finish(), items: this.labels.finish() }
          : undefined,
    };
  }
}

/** Adds edges with their ends in the reader's order, whichever way round the relation is stored. */
export class Links {
  private readonly from: NumberList<Uint32Array>;
  private readonly to: NumberList<Uint32Array>;

  constructor(
    readonly table: EdgeTable,
    reversed: boolean,
  ) {
    [this.from, this.to] = reversed ? [table.targets, table.sources] : [table.sources, table.targets];
  }

  reserve(times: number): void {
    this.from.reserve(times);
    this.to.reserve(times);
  }

  addAll(from: Uint32Array, to: Uint32Array, expected?: number): void {
    this.from.append(from, this.from.length, expected);
    this.to.append(to, this.to.length, expected);
  }

  /** Returns the edge's row. */
  add(from: number, to: number): number {
    this.from.push(from);
    this.to.push(to);
    return this.from.length - 1;
  }
}
