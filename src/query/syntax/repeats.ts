import { namedVertices, type Statement } from './tree.js';

const PLAIN_NAME = /[^"\\\r\n]*/y;
const BLANKS = /\s*/y;

function skip(pattern: RegExp, text: string, position: number): number {
  pattern.lastIndex = position;
  pattern.test(text);
  return pattern.lastIndex;
}

/**
 * A batch is mostly one statement over and over, with another name each time. This adds the repeats that follow
 * `first`, whose semicolon ends at `from`, without parsing them. Returns where they end.
 */
export function readRepeats(
  text: string,
  first: Statement,
  from: number,
  into: { push(statement: Statement): unknown },
): number {
  const named = namedVertices(first);
  if (first.mode !== 'run' || named.length !== 1 || text[named[0].vertex.start] !== '"') return from;
  const [{ type, vertex, inStep }] = named;
  // The blank of a plan is taken by the group, and a path has none.
  if (first.groups || inStep) return from;
  const before = text.slice(first.start, vertex.start + 1);
  const after = text.slice(vertex.end - 1, from);
  for (let position = from; ; ) {
    const start = skip(BLANKS, text, position);
    const nameStart = start + before.length;
    if (text.slice(start, nameStart) !== before) return position;
    const nameEnd = skip(PLAIN_NAME, text, nameStart);
    if (text.slice(nameEnd, nameEnd + after.length) !== after) return position;
    position = nameEnd + after.length;
    const own = { by: vertex.by, text: text.slice(nameStart, nameEnd), start: nameStart - 1, end: nameEnd + 1 };
    const { mode, candidates, reference, features, measure, top } = first;
    into.push({
      mode,
      candidates,
      reference,
      features,
      measure,
      top,
      start,
      end: position,
      repeats: { first, type, vertex: own },
    });
  }
}
