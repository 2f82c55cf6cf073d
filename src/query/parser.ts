import { InputError } from '../common/errors.js';
import type { SourceText } from '../common/source-text.js';
import type { MeasureName } from '../methods/netout/measures.js';
import { parsePath } from './parse-path.js';
import { parseSet } from './parse-set.js';
import { readRepeats } from './repeats.js';
import type { FeatureSyntax, Mode, Statement } from './syntax.js';
import { Tokens } from './tokens.js';

const DEFAULT_TOP = 10;

function parseFeatures(tokens: Tokens): FeatureSyntax[] {
  const features = tokens.list(',', (): FeatureSyntax => {
    const path = parsePath(tokens);
    if (!tokens.accept(':')) return { path, weight: 1 };
    const token = tokens.take('number', 'a weight');
    const weight = Number(token.text);
    if (!(weight >= 0 && weight <= 1e100)) tokens.refuse(token, 'A weight must be a number from 0 to 1e100.');
    return { path, weight };
  });
  const weighted = features.filter(({ weight }) => weight > 0);
  return weighted.length > 0 ? features : tokens.refuse(tokens.previous, 'At least one weight must be above 0.');
}

function parseMeasure(tokens: Tokens): MeasureName {
  if (!tokens.accept('USING')) return 'netout';
  return (tokens.acceptAny(['NETOUT', 'PATHSIM', 'COSSIM']) ?? tokens.fail()).toLowerCase() as MeasureName;
}

function parseTop(tokens: Tokens): number {
  if (!tokens.accept('TOP')) return DEFAULT_TOP;
  if (tokens.accept('ALL')) return Infinity;
  const token = tokens.take('number', 'a number');
  const top = Number(token.text);
  return Number.isInteger(top) && top >= 1 ? top : tokens.refuse(token, 'TOP takes a whole number from 1 up, or ALL.');
}

function parseStatement(tokens: Tokens): Statement {
  const { start } = tokens.current;
  let mode: Mode = 'run';
  if (tokens.accept('EXPLAIN')) mode = tokens.accept('ANALYZE') ? 'analyze' : 'explain';
  tokens.expect('FIND');
  tokens.expect('OUTLIERS');
  if (!tokens.acceptAny(['FROM', 'IN'])) tokens.fail();
  const candidates = parseSet(tokens);
  const compared = tokens.accept('COMPARED');
  if (compared) tokens.expect('TO');
  const reference = compared ? parseSet(tokens) : undefined;
  tokens.expect('JUDGED');
  tokens.expect('BY');
  const features = parseFeatures(tokens);
  const measure = parseMeasure(tokens);
  const top = parseTop(tokens);
  return { mode, candidates, reference, features, measure, top, start, end: tokens.previous.end };
}

/** All statements of a text, which must hold at least one. */
export function parseStatements(source: SourceText): Statement[] {
  const tokens = new Tokens(source);
  const statements: Statement[] = [];
  while (!tokens.atEnd) {
    if (tokens.current.kind === 'symbol' && tokens.accept(';')) continue;
    const statement = parseStatement(tokens);
    statements.push(statement);
    if (tokens.atEnd) break;
    tokens.expect(';');
    const end = readRepeats(source.text, statement, tokens.previous.end, statements);
    if (end > tokens.previous.end) tokens.moveTo(end);
  }
  if (statements.length === 0) {
    throw new InputError(
      `${source.name} holds no statement. One looks like: FIND OUTLIERS FROM author JUDGED BY author.paper.venue;`,
    );
  }
  return statements;
}
