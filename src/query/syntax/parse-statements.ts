import { InputError } from '../../common/errors.js';
import { errorAt, type SourceText } from '../../common/source-text.js';
import type { MotifStatement } from './motif-tree.js';
import { parseMotifStatement } from './parse-motifs.js';
import { parseGroups, parseOutlierStatement } from './parse-outliers.js';
import { readRepeats } from './repeats.js';
import { Tokens } from './tokens.js';
import type { Mode, Statement } from './tree.js';

export type AnyStatement = Statement | MotifStatement;

export function isAboutMotifs(statement: AnyStatement): statement is MotifStatement {
  return 'edges' in statement;
}

function parseStatement(tokens: Tokens): AnyStatement {
  const { start } = tokens.current;
  let mode: Mode = 'run';
  if (tokens.accept('EXPLAIN')) mode = tokens.accept('ANALYZE') ? 'analyze' : 'explain';
  const groups = tokens.accept('FOR') ? parseGroups(tokens) : undefined;
  tokens.expect('FIND');
  if (!tokens.accept('OUTLIERS')) {
    tokens.expect('OUTLIER');
    tokens.expect('MOTIFS');
    if (groups)
      tokens.refuse(tokens.previous, 'FOR EACH goes with FIND OUTLIERS. Write a statement for each start motif.');
    return parseMotifStatement(tokens, mode, start);
  }
  return parseOutlierStatement(tokens, mode, start, groups);
}

/** All statements of a text, which must hold at least one. */
export function parseAll(source: SourceText): AnyStatement[] {
  const tokens = new Tokens(source);
  const statements: AnyStatement[] = [];
  while (!tokens.atEnd) {
    if (tokens.current.kind === 'symbol' && tokens.accept(';')) continue;
    const statement = parseStatement(tokens);
    statements.push(statement);
    if (tokens.atEnd) break;
    tokens.expect(';');
    const end = isAboutMotifs(statement) ? 0 : readRepeats(source.text, statement, tokens.previous.end, statements);
    if (end > tokens.previous.end) tokens.moveTo(end);
  }
  if (statements.length === 0) {
    throw new InputError(
      `${source.name} holds no statement. One looks like: FIND OUTLIERS FROM author JUDGED BY author.paper.venue;`,
    );
  }
  return statements;
}

/** For templates, which only `FIND OUTLIERS` has. */
export function parseStatements(source: SourceText): Statement[] {
  return parseAll(source).map((statement) => {
    if (isAboutMotifs(statement))
      throw errorAt(source, statement, 'Only FIND OUTLIERS can stand here, not a statement on motifs.');
    return statement;
  });
}
