import type { Span } from '../../common/source-text.js';
import type { PathSyntax, Question, VertexSyntax, Word } from './tree.js';

export interface VariableSyntax extends Span {
  readonly name: Word;
  readonly type?: Word;
}

export interface EdgeSyntax extends Span {
  readonly from: VariableSyntax;
  readonly to: VariableSyntax;
  readonly relation?: string;
  readonly backward?: boolean;
}

export interface StartSyntax extends Span {
  readonly vertices: readonly VertexSyntax[];
}

export interface MotifSetSyntax extends Span {
  readonly starts: readonly StartSyntax[];
  readonly via: readonly PathSyntax[];
}

export interface MotifStatement extends Question {
  /** Every mention of a variable, in the order written. */
  readonly mentions: readonly VariableSyntax[];
  readonly edges: readonly EdgeSyntax[];
  readonly candidates: MotifSetSyntax;
  readonly reference?: MotifSetSyntax;
  /** Whether `top` counts from the most usual motif. */
  readonly fromBottom: boolean;
}
