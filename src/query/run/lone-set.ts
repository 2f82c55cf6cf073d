import type { SourceText } from '../../common/source-text.js';
import type { Engine } from '../../graph/paths/engine.js';
import { SetPlanner } from '../plan/set-planner.js';
import { parseSet } from '../syntax/parse-set.js';
import { Tokens } from '../syntax/tokens.js';
import { namedVertices } from '../syntax/tree.js';
import { membersOf } from './load-scope.js';

/** The members of a set that stands alone, as the value of an option. */
export function retrieveSet(engine: Engine, source: SourceText, type: string): Uint32Array {
  const tokens = new Tokens(source);
  const syntax = parseSet(tokens);
  if (!tokens.atEnd) tokens.fail('the end of the set');
  const planner = new SetPlanner(engine.network, source, namedVertices({ candidates: syntax }));
  const plan = planner.setOfType(syntax, type, 'it must be');
  return membersOf(engine, planner.batch([]), plan);
}
