import type { Span } from '../../common/source-text.js';
import type { StepRequest } from '../../graph/paths/meta-path.js';
import type { MeasureName } from '../../methods/measure-names.js';

export interface Word extends Span {
  readonly text: string;
}

export interface StepSyntax extends StepRequest, Span {}

export interface PathSyntax {
  /** A type, or inside a condition the set's alias. */
  readonly head: Word;
  readonly steps: readonly StepSyntax[];
}

/** A vertex by its name or key, by `KEY "..."` alone, or the blank of a template. */
export interface VertexSyntax extends Word {
  readonly by: 'name' | 'key' | 'blank';
}

export type Comparator = '=' | '!=' | '<' | '<=' | '>' | '>=';
export type SetOperator = 'UNION' | 'INTERSECT' | 'EXCEPT';

export type Literal = number | string | boolean;

export interface Comparison {
  readonly comparator: Comparator;
  readonly value: Span & { readonly literal: Literal };
}

export type ConditionSyntax =
  | { readonly kind: 'and' | 'or'; readonly parts: readonly ConditionSyntax[] }
  | { readonly kind: 'not'; readonly part: ConditionSyntax }
  | ({ readonly kind: 'count'; readonly path: PathSyntax } & Comparison)
  | ({ readonly kind: 'attribute'; readonly alias: Word; readonly attribute: Word } & Comparison);

export type SetSyntax = Span &
  (
    | { readonly kind: 'vertices'; readonly type: Word; readonly vertices?: readonly VertexSyntax[] }
    | { readonly kind: 'walk'; readonly from: SetSyntax; readonly steps: readonly StepSyntax[] }
    | { readonly kind: 'filter'; readonly from: SetSyntax; readonly alias?: Word; readonly condition: ConditionSyntax }
    | { readonly kind: 'combine'; readonly parts: readonly SetSyntax[]; readonly operators: readonly SetOperator[] }
  );

export interface FeatureSyntax {
  readonly path: PathSyntax;
  readonly weight: number;
  readonly unweighted: boolean;
}

export type Mode = 'run' | 'explain' | 'analyze';

/** What every kind of statement has. */
export interface Question extends Span {
  readonly mode: Mode;
  readonly features: readonly FeatureSyntax[];
  readonly measure: MeasureName;
  /** Infinity for ALL. */
  readonly top: number;
}

export interface Statement extends Question {
  readonly candidates: SetSyntax;
  readonly reference?: SetSyntax;
  /** Set where it is an earlier statement with another vertex. Its other parts are then those of `first`. */
  readonly repeats?: NamedVertex & { readonly first: Statement };
}

export interface NamedVertex {
  readonly type: Word;
  readonly vertex: VertexSyntax;
}

/** The vertices that a statement names, each with the type that it was written under. */
export function namedVertices({
  candidates,
  reference,
  repeats,
}: Pick<Statement, 'candidates' | 'reference' | 'repeats'>): NamedVertex[] {
  if (repeats) return [repeats];
  const found: NamedVertex[] = [];
  const visit = (set: SetSyntax): void => {
    if (set.kind === 'combine') set.parts.forEach(visit);
    else if (set.kind !== 'vertices') visit(set.from);
    else for (const vertex of set.vertices ?? []) found.push({ type: set.type, vertex });
  };
  visit(candidates);
  if (reference) visit(reference);
  return found;
}
