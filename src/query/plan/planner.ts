import { memo } from '../../common/memo.js';
import type { SourceText } from '../../common/source-text.js';
import type { TimeSpan } from '../../common/typed-values.js';
import { ownerOf } from '../../graph/network/attribute-values.js';
import type { Network } from '../../graph/network/network.js';
import type { MetaPath } from '../../graph/paths/meta-path.js';
import { parsePath } from '../syntax/parse-path.js';
import { Tokens } from '../syntax/tokens.js';
import { aliasOf, type FeatureSyntax, type GroupsSyntax, namedVertices, type Statement } from '../syntax/tree.js';
import { holdsBlank, markInvariants, someSet } from './invariant-sets.js';
import { spanOf } from './path-planner.js';
import { daysOf, linkPaths, periodOf, timesAlong } from './periods.js';
import { type Batch, BLANK, type FeaturePlan, type GroupsPlan, type Plan } from './plan.js';
import { SetPlanner } from './set-planner.js';
import { ShownPlanner } from './shown-planner.js';

/** Resolves the names in statements. */
class Planner {
  /** For a statement that is repeated, its plan with a blank in the place of its one named vertex. */
  private readonly shared = new Map<Statement, Plan>();
  private readonly shown: ShownPlanner;

  constructor(
    private readonly network: Network,
    private readonly sets: SetPlanner,
  ) {
    this.shown = new ShownPlanner(sets);
  }

  plan(statement: Statement): Plan {
    if (!statement.repeats) return this.planAnew(statement);
    const { first, type: word, vertex } = statement.repeats;
    const shared = memo(this.shared, first, () => {
      this.sets.blanked = namedVertices(first)[0].vertex;
      return this.planAnew(first);
    });
    const blank = this.sets.vertex(word.text.toLowerCase(), vertex);
    if (shared.period || shared.shown) return { ...shared, blank };
    // Quicker than a spread, which counts in a long batch.
    const { type, candidates, reference, features, measure, top } = shared;
    return { type, candidates, reference, features, measure, top, blank };
  }

  private planAnew(statement: Statement): Plan {
    const { sets } = this;
    const period = statement.period && periodOf(this.network, statement.period);
    const groups = statement.groups && this.groups(statement.groups, statement.overall, period);
    const setting = { period, group: groups && { name: groups.name, type: groups.type } };
    const { type, plan: candidates } = sets.set(statement.candidates, setting);
    if (ownerOf(type))
      sets.paths.at(statement.candidates)(
        `An attribute's values cannot be candidates. To ask about each one's vertices, start with FOR EACH ${type} AS g FIND OUTLIERS FROM g.${ownerOf(type)}.`,
      );
    const reference = statement.reference && sets.setOfType(statement.reference, type, 'the candidates are', setting);
    const features = statement.features
      .map((feature) => this.feature(feature, type, statement, period))
      .filter(({ weight }) => weight > 0);
    const plan: Plan = {
      type,
      candidates,
      reference,
      features,
      measure: statement.measure,
      top: statement.top,
      blank: BLANK,
      ...(period && { period }),
      ...(statement.shown && { shown: this.shown.plan(statement.shown, type, aliasOf(statement.candidates), setting) }),
    };
    if (!groups) return plan;
    if (![candidates, reference].some((set) => set && someSet(set, holdsBlank)))
      sets.paths.at(statement.candidates)(
        `Neither set uses ${groups.name}, so all groups would give the same rows. Start a path with it, as in FROM ${groups.name}.${type}.`,
      );
    return {
      ...plan,
      groups,
      candidates: markInvariants(candidates, holdsBlank),
      ...(reference && { reference: markInvariants(reference, holdsBlank) }),
    };
  }

  private groups({ set, alias }: GroupsSyntax, overall = false, period?: TimeSpan): GroupsPlan {
    const { type, plan } = this.sets.set(set, { period });
    return { name: alias.text, type, set: plan, overall };
  }

  private feature(feature: FeatureSyntax, type: string, statement: Statement, period?: TimeSpan): FeaturePlan {
    const { paths } = this.sets;
    const { path: syntax, weight } = feature;
    const rule = `The candidates are of type ${type}, so each path after JUDGED BY must start with ${type}.`;
    if (paths.type(syntax.head, ` ${rule}`) !== type) paths.at(syntax.head)(rule);
    const now = paths.path(type, syntax.steps, period);
    const times = period && timesAlong(this.network, now, paths.at(spanOf(syntax)));
    const path = paths.judged(now, feature).text;
    if (!period || !times || !statement.ownPast) return { path, weight };
    const days = daysOf(period, times);
    const before = paths.path(type, syntax.steps, { from: -Infinity, to: period.from });
    const [own, past] = [now, before].map((side, i) => ({
      rows: paths.judged(side, feature).text,
      days: days[i],
      links: statement.measure === 'contrast' ? linkPaths(paths, side) : [],
    }));
    return { path, weight, sides: [own, past] };
  }
}

/** Checks every statement against the network. Only a template may hold blanks. */
export function planBatch(
  network: Network,
  source: SourceText,
  statements: readonly Statement[],
  isTemplate = false,
): Batch {
  const sets = new SetPlanner(network, source, statements.flatMap(namedVertices), isTemplate);
  const planner = new Planner(network, sets);
  return sets.batch(statements.map((statement) => planner.plan(statement)));
}

/** A meta-path that stands alone, as the value of an option. `unconditional` names a user that takes no conditions. */
export function planPath(network: Network, source: SourceText, unconditional?: string): MetaPath {
  const tokens = new Tokens(source);
  const syntax = parsePath(tokens);
  if (!tokens.atEnd) tokens.fail('the end of the meta-path');
  const { paths } = new SetPlanner(network, source, []);
  paths.checkStandalone(syntax);
  const conditioned = syntax.steps.find((step) => step.kind !== 'values' && step.where);
  if (unconditional && conditioned)
    paths.at(conditioned)(`${unconditional} takes whole relations. Leave the condition out.`);
  return paths.path(paths.type(syntax.head), syntax.steps);
}
