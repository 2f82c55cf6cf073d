import type { Network } from '../../graph/network/network.js';
import { isSigned } from '../../graph/paths/step-edges.js';
import { quote, quoteWord } from '../../query/syntax/quote.js';
import type { Question } from './questions.js';

/** A finding further down its measure's ranking is asked for by name. */
export const LONGEST_TOP = 60;

function statement(
  { schema }: Network,
  { path, written, measure, recent }: Question,
  candidates: string,
  top?: number,
): string {
  const type = quoteWord(path.from);
  const comparison = recent
    ? ` DURING LAST ${recent.days} DAYS COMPARED TO OWN PAST`
    : candidates === type
      ? ''
      : ` COMPARED TO ${type}`;
  const weights = path.steps.some((step) => isSigned(schema, step)) ? ' UNWEIGHTED' : '';
  return `FIND OUTLIERS FROM ${candidates}${comparison} JUDGED BY ${written}${weights} USING ${measure} TOP ${top ?? 'ALL'}`;
}

export function statementForAll(network: Network, question: Question): string {
  return statement(network, question, quoteWord(question.path.from));
}

/** The statement that lists some vertices, the last of which has this rank. */
export function statementFor(network: Network, question: Question, keys: readonly string[], rank: number): string {
  const type = quoteWord(question.path.from);
  if (rank <= LONGEST_TOP) return statement(network, question, type, 10 * Math.ceil(rank / 10));
  return statement(network, question, `${type}{${keys.map((key) => `KEY ${quote(key)}`).join(', ')}}`);
}
