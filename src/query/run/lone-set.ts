import type { SourceText } from '../../common/source-text.js';
import type { Engine } from '../../graph/paths/engine.js';
import { Walker } from '../../graph/paths/walker.js';
import { BLANK } from '../plan/plan.js';
import { Planner } from '../plan/planner.js';
import { parseSet } from '../syntax/parse-set.js';
import { Tokens } from '../syntax/tokens.js';
import { namedVertices } from '../syntax/tree.js';
import { addSetUses, loadScope } from './load-scope.js';
import { SetRetriever } from './set-retriever.js';

/** The members of a set that stands alone, as the value of an option. */
export function retrieveSet(engine: Engine, source: SourceText, type: string): Uint32Array {
  const tokens = new Tokens(source);
  const syntax = parseSet(tokens);
  if (!tokens.atEnd) tokens.fail('the end of the set');
  const planner = new Planner(engine.network, source, namedVertices({ candidates: syntax }));
  const plan = planner.setOfType(syntax, type, 'it must be');
  const scope = loadScope(
    engine,
    { plans: [], paths: planner.paths, filteredTypes: planner.filteredTypes },
    addSetUses(plan, BLANK),
    [],
  );
  const walker = new Walker(engine.arena, engine.workspaces.take(1, scope.routes.values())[0]);
  return new SetRetriever(walker, scope).retrieve(plan, BLANK);
}
