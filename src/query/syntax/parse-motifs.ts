import type { EdgeSyntax, MotifSetSyntax, MotifStatement, StartSyntax, VariableSyntax } from './motif-tree.js';
import { parseCount, parseFeatures, parseMeasure } from './parse-judgement.js';
import { parsePath } from './parse-path.js';
import { parseVertex } from './parse-set.js';
import { relationOf } from './parse-steps.js';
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
    if (tokens.current.kind === 'where')
      tokens.refuse(tokens.current, "A pattern's edge takes no condition. Put it in a path after VIA or JUDGED BY.");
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
  if (!tokens.acceptAny(['FROM', 'IN'])) tokens.fail();
  const candidates = parseMotifSet(tokens);
  const compared = tokens.accept('COMPARED');
  if (compared) tokens.expect('TO');
  const reference = compared ? parseMotifSet(tokens) : undefined;
  const judgement = { candidates, reference, features: parseFeatures(tokens), measure: parseMeasure(tokens, 'MOS') };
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
