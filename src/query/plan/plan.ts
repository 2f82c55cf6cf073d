// A plan is a checked statement as plain data: names are ids, and paths are known to exist.
import type { TimeSpan } from '../../common/typed-values.js';
import type { MetaPath } from '../../graph/paths/meta-path.js';
import type { MeasureName } from '../../methods/measure-names.js';
import type { Comparator, SetOperator } from '../syntax/tree.js';

/** A meta-path's text, under which a batch keeps the path itself. */
export type PathName = string;

/** A boolean is 0 or 1, and a date the span that it names. */
export type ComparedValue = number | string | TimeSpan;

export type ConditionPlan =
  | { readonly kind: 'and' | 'or'; readonly parts: readonly ConditionPlan[] }
  | { readonly kind: 'not'; readonly part: ConditionPlan }
  | { readonly kind: 'count'; readonly path: PathName; readonly comparator: Comparator; readonly value: number }
  | {
      readonly kind: 'attribute';
      readonly type: string;
      readonly attribute: string;
      readonly comparator: Comparator;
      readonly value: ComparedValue;
    };

export type SetPlan =
  | { readonly kind: 'all'; readonly count: number }
  | { readonly kind: 'listed'; readonly vertices: readonly number[] }
  | { readonly kind: 'walk'; readonly from: SetPlan; readonly path: PathName }
  | { readonly kind: 'filter'; readonly from: SetPlan; readonly condition: ConditionPlan }
  | { readonly kind: 'combine'; readonly parts: readonly SetPlan[]; readonly operators: readonly SetOperator[] };

/** In a listed set, the place of a template's vertex. */
export const BLANK = -1;

export interface FeaturePlan {
  readonly path: PathName;
  readonly weight: number;
}

export interface Plan {
  /** Of the candidates and the reference set. */
  readonly type: string;
  readonly candidates: SetPlan;
  readonly reference?: SetPlan;
  readonly features: readonly FeaturePlan[];
  readonly measure: MeasureName;
  readonly top: number;
  /** The vertex that stands in its blanks, so that plans which differ in nothing else can share their parts. */
  readonly blank: number;
}

export interface Batch {
  readonly plans: readonly Plan[];
  readonly paths: ReadonlyMap<PathName, MetaPath>;
  /** The types whose attributes a condition reads. */
  readonly filteredTypes: ReadonlySet<string>;
}
