import type { Span } from '../../common/source-text.js';
import type { TimeSpan } from '../../common/typed-values.js';
import type { Comparator, Condition } from '../../graph/network/condition.js';
import { leavesOf } from '../../graph/network/condition.js';
import type { StepRequest } from '../../graph/paths/meta-path.js';
import type { MeasureName } from '../../methods/measure-names.js';

export interface Word extends Span {
  readonly text: string;
}

export interface StepCondition {
  readonly condition: ConditionSyntax;
  readonly written: string;
}

export type StepSyntax = Span &
  (
    | ({ readonly kind: 'edges'; readonly where?: StepCondition } & StepRequest)
    | { readonly kind: 'sieve'; readonly where: StepCondition }
    | { readonly kind: 'values'; readonly attribute: Word }
  );

export interface PathSyntax {
  readonly head: Word;
  readonly steps: readonly StepSyntax[];
}

/** A vertex by its name or key, by `KEY "..."` alone, or the blank of a template. */
export interface VertexSyntax extends Word {
  readonly by: 'name' | 'key' | 'blank';
}

export type SetOperator = 'UNION' | 'INTERSECT' | 'EXCEPT';

export type Literal = number | string | boolean;

export interface Comparison {
  readonly comparator: Comparator;
  readonly value: Span & { readonly literal: Literal };
}

export interface CountSyntax extends Span {
  readonly kind: 'count';
  readonly set: SetSyntax;
}

export interface AttributeSyntax extends Span {
  readonly kind: 'attribute';
  readonly alias?: Word;
  readonly attribute: Word;
}

export type TestSyntax = (CountSyntax | AttributeSyntax) & Comparison;
export type ConditionSyntax = Condition<TestSyntax>;
export type ShownSyntax = (CountSyntax | AttributeSyntax) & { readonly title?: Word };

/** The `type` of `vertices` can also be an alias or the group. */
export type SetSyntax = Span & { readonly alias?: Word } & (
    | { readonly kind: 'vertices'; readonly type: Word; readonly vertices?: readonly VertexSyntax[] }
    | { readonly kind: 'walk'; readonly from: SetSyntax; readonly steps: readonly StepSyntax[] }
    | { readonly kind: 'filter'; readonly from: SetSyntax; readonly member?: Word; readonly condition: ConditionSyntax }
    | { readonly kind: 'combine'; readonly parts: readonly SetSyntax[]; readonly operators: readonly SetOperator[] }
  );

export interface GroupsSyntax {
  readonly set: SetSyntax;
  readonly alias: Word;
}

export type PeriodSyntax = Span & (TimeSpan | { readonly days: number });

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
  readonly groups?: GroupsSyntax;
  readonly period?: PeriodSyntax;
  readonly ownPast?: Span;
  readonly shown?: readonly ShownSyntax[];
  readonly overall?: boolean;
  /** Set where it is an earlier statement with another vertex. Its other parts are then those of `first`. */
  readonly repeats?: NamedVertex & { readonly first: Statement };
}

export interface NamedVertex {
  readonly type: Word;
  readonly vertex: VertexSyntax;
  /** Whether it is in a step's condition, and so a part of the path. */
  readonly inStep?: boolean;
}

/** The name that the last AS gave to a set or to a part of it. */
export function aliasOf(set: SetSyntax): Word | undefined {
  return set.alias ?? (set.kind === 'combine' ? set.parts.map(aliasOf).findLast(Boolean) : undefined);
}

/** The vertices that a statement names, each with the type that it was written under. */
export function namedVertices(statement: Partial<Statement>): NamedVertex[] {
  if (statement.repeats) return [statement.repeats];
  const found: NamedVertex[] = [];
  const visitCounts = (quantities: readonly (CountSyntax | AttributeSyntax)[], inStep: boolean): void => {
    for (const quantity of quantities) if (quantity.kind === 'count') visit(quantity.set, inStep);
  };
  const visitSteps = (steps: readonly StepSyntax[]): void => {
    for (const step of steps) if (step.kind === 'sieve') visitCounts(leavesOf<TestSyntax>(step.where.condition), true);
  };
  const visit = (set: SetSyntax, inStep: boolean): void => {
    if (set.kind === 'combine') for (const part of set.parts) visit(part, inStep);
    else if (set.kind !== 'vertices') visit(set.from, inStep);
    else for (const vertex of set.vertices ?? []) found.push({ type: set.type, vertex, inStep });
    if (set.kind === 'walk') visitSteps(set.steps);
    if (set.kind === 'filter') visitCounts(leavesOf<TestSyntax>(set.condition), inStep);
  };
  for (const set of [statement.groups?.set, statement.candidates, statement.reference]) if (set) visit(set, false);
  for (const { path } of statement.features ?? []) visitSteps(path.steps);
  visitCounts(statement.shown ?? [], false);
  return found;
}
