import type { EdgeSyntax, MotifSetSyntax, MotifStatement, StartSyntax, VariableSyntax } from './motif-tree.js';
import { parseCount, parseJudgement } from './parse-judgement.js';
import { parsePath, relationOf } from './parse-path.js';
import { parseVertex } from './parse-set.js';
import type { Tokens } from './tokens.js';
import type { Mode } from './tree.js';

function parseVariable(tokens: Tokens): VariableSyntax {
  const { start } = tokens.current;
  tokens.expect('(');
  const name = tokens.take('word', 'a variable, as in (a:author)');
  const type = tokens.accept(':') ? tokens.take('word', 'a type') : undefined;
  tokens.expect(')');
  return { name, type, start, end: tokens.previous.end };
}

function parseChain(tokens: Tokens, mentions: VariableSyntax[], edges: EdgeSyntax[]): void {
  let from = parseVariable(tokens);
  mentions.push(from);
  while (tokens.accept('-')) {
    const relation = tokens.current.kind === 'relation' ? tokens.advance().text : undefined;
    if (relation !== undefined) tokens.expect('-');
    const to = parseVariable(tokens);
    mentions.push(to);
    edges.push({ from, to, ...relationOf(relation), start: from.start, end: to.end });
    from = to;
  }
}

function parseStart(tokens: Tokens): StartSyntax {
  const { start } = tokens.current;
  tokens.expect('{');
  const vertices = tokens.list(',', () => parseVertex(tokens));
  tokens.expect('}');
  return { vertices, start, end: tokens.previous.end };
}

function parseMotifSet(tokens: Tokens): MotifSetSyntax {
  const starts = tokens.list(',', () => parseStart(tokens));
  tokens.expect('VIA');
  const via = tokens.list(',', () => parsePath(tokens));
  return { starts, via, start: starts[0].start, end: tokens.previous.end };
}

/** What follows FIND OUTLIER MOTIFS. */
export function parseMotifStatement(tokens: Tokens, mode: Mode, start: number): MotifStatement {
  const mentions: VariableSyntax[] = [];
  const edges: EdgeSyntax[] = [];
  tokens.list(',', () => parseChain(tokens, mentions, edges));
  const judgement = parseJudgement(tokens, parseMotifSet, 'MOS');
  const end = tokens.acceptAny(['TOP', 'BOTTOM']);
  return {
    mode,
    mentions,
    edges,
    ...judgement,
    top: parseCount(tokens, end),
    fromBottom: end === 'BOTTOM',
    start,
    end: tokens.previous.end,
  };
}
