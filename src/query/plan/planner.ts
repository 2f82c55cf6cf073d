import type { Refuse } from '../../common/errors.js';
import { memo } from '../../common/memo.js';
import { unknownChoice } from '../../common/near-matches.js';
import { errorAt, type SourceText, type Span } from '../../common/source-text.js';
import { type Attribute, type Network, vertexType } from '../../graph/network/network.js';
import { VertexFinder } from '../../graph/network/vertex-finder.js';
import { type MetaPath, metaPath, resolveStep, resolveType, type Step } from '../../graph/paths/meta-path.js';
import { checkWeights, linksOnly } from '../../graph/paths/step-edges.js';
import { parsePath } from '../syntax/parse-path.js';
import { Tokens } from '../syntax/tokens.js';
import {
  type ConditionSyntax,
  type FeatureSyntax,
  type NamedVertex,
  namedVertices,
  type SetSyntax,
  type Statement,
  type StepSyntax,
  type VertexSyntax,
  type Word,
} from '../syntax/tree.js';
import { comparedValue } from './compared-value.js';
import {
  type Batch,
  BLANK,
  type ConditionPlan,
  type FeaturePlan,
  type PathName,
  type Plan,
  type SetPlan,
} from './plan.js';

const BUILT_IN_ATTRIBUTES: readonly Attribute[] = [
  { name: 'name', kind: 'text' },
  { name: 'key', kind: 'text' },
];

interface TypedSet {
  readonly type: string;
  readonly plan: SetPlan;
}

/** Resolves the names in statements. All the vertices that they name are given up front. */
export class Planner {
  readonly paths = new Map<PathName, MetaPath>();
  readonly filteredTypes = new Set<string>();
  /** The statements of a batch mostly repeat a few paths, so each spelling is resolved once. */
  private readonly pathsBySpelling = new Map<string, MetaPath>();
  private readonly finders = new Map<string, VertexFinder>();
  private readonly wanted = new Map<string, string[]>();
  /** For a statement that is repeated, its plan with a blank in the place of `blanked`. */
  private readonly shared = new Map<Statement, Plan>();
  private blanked: VertexSyntax | undefined;

  constructor(
    private readonly network: Network,
    private readonly source: SourceText,
    named: readonly NamedVertex[],
    private readonly isTemplate: boolean = false,
  ) {
    for (const { type, vertex } of named) memo(this.wanted, type.text.toLowerCase(), () => []).push(vertex.text);
  }

  plan(statement: Statement): Plan {
    if (!statement.repeats) return this.planAnew(statement);
    const { first, type: word, vertex } = statement.repeats;
    const { type, candidates, reference, features, measure, top } = memo(this.shared, first, () => {
      this.blanked = namedVertices(first)[0].vertex;
      return this.planAnew(first);
    });
    return { type, candidates, reference, features, measure, top, blank: this.vertex(word.text.toLowerCase(), vertex) };
  }

  private planAnew(statement: Statement): Plan {
    const { type, plan: candidates } = this.set(statement.candidates);
    const reference = statement.reference && this.setOfType(statement.reference, type, 'the candidates are');
    const features = statement.features
      .map((feature) => this.feature(feature, type))
      .filter(({ weight }) => weight > 0);
    return { type, candidates, reference, features, measure: statement.measure, top: statement.top, blank: BLANK };
  }

  type(word: Word): string {
    return resolveType(this.network.schema, word.text, this.at(word));
  }

  path(from: string, syntax: readonly StepSyntax[]): MetaPath {
    const spelling = `${from}.${this.source.text.slice(syntax[0].start, syntax[syntax.length - 1].end)}`;
    return memo(this.pathsBySpelling, spelling, () => {
      const steps: Step[] = [];
      for (const step of syntax)
        steps.push(resolveStep(this.network.schema, steps.at(-1)?.to ?? from, step, this.at(step)));
      const path = metaPath(from, steps);
      return memo(this.paths, path.text, () => path);
    });
  }

  links(path: MetaPath): MetaPath {
    const links = linksOnly(this.network.schema, path);
    return memo(this.paths, links.text, () => links);
  }

  judged(path: MetaPath, { path: { head, steps }, unweighted }: FeatureSyntax): MetaPath {
    const judged = unweighted
      ? { ...path, steps: path.steps.map((step) => ({ ...step, unweighted })), text: `${path.text} UNWEIGHTED` }
      : path;
    checkWeights(
      this.network,
      judged,
      (positive) =>
        `No measure can take them. Write UNWEIGHTED after the path, to count each edge as 1, or keep a part of the edges, as in ${positive}.`,
      this.at({ start: head.start, end: steps[steps.length - 1].end }),
    );
    return memo(this.paths, judged.text, () => judged);
  }

  private at(span: Span): Refuse {
    return (message) => {
      throw errorAt(this.source, span, message);
    };
  }

  private feature(feature: FeatureSyntax, type: string): FeaturePlan {
    const { path, weight } = feature;
    if (this.type(path.head) !== type) {
      this.at(path.head)(`The candidates are of type ${type}, so each path after JUDGED BY must start with ${type}.`);
    }
    return { path: this.judged(this.path(type, path.steps), feature).text, weight };
  }

  private set(set: SetSyntax): TypedSet {
    if (set.kind === 'vertices') {
      const type = this.type(set.type);
      if (!set.vertices) return { type, plan: { kind: 'all', count: vertexType(this.network.schema, type).count } };
      return { type, plan: { kind: 'listed', vertices: set.vertices.map((vertex) => this.vertex(type, vertex)) } };
    }
    if (set.kind === 'combine') {
      const { type, plan } = this.set(set.parts[0]);
      const others = set.parts
        .slice(1)
        .map((part, i) => this.setOfType(part, type, `the set before ${set.operators[i]} is`));
      return { type, plan: { kind: 'combine', parts: [plan, ...others], operators: set.operators } };
    }
    const { type, plan: from } = this.set(set.from);
    if (set.kind === 'filter') {
      return {
        type,
        plan: { kind: 'filter', from, condition: this.condition(set.condition, type, set.alias?.text ?? type) },
      };
    }
    const path = this.links(this.path(type, set.steps));
    return { type: path.to, plan: { kind: 'walk', from, path: path.text } };
  }

  setOfType(set: SetSyntax, wanted: string, other: string): SetPlan {
    const { type, plan } = this.set(set);
    return type === wanted
      ? plan
      : this.at(set)(`This set is of type ${type}, but ${other} of type ${wanted}. Make it end in ${wanted}.`);
  }

  vertex(type: string, vertex: VertexSyntax): number {
    if (vertex === this.blanked) return BLANK;
    if (vertex.by === 'blank') {
      return this.isTemplate
        ? BLANK
        : this.at(vertex)('This is a template. Write a name in quotes here, or fill it with `oddpath workload`.');
    }
    const finder = memo(
      this.finders,
      type,
      () => new VertexFinder(type, this.network.vertices(type), this.wanted.get(type) ?? []),
    );
    return vertex.by === 'key'
      ? finder.byKey(vertex.text, this.at(vertex))
      : finder.byName(vertex.text, this.at(vertex));
  }

  private condition(condition: ConditionSyntax, type: string, alias: string): ConditionPlan {
    if (condition.kind === 'not') return { kind: 'not', part: this.condition(condition.part, type, alias) };
    if ('parts' in condition)
      return { kind: condition.kind, parts: condition.parts.map((part) => this.condition(part, type, alias)) };
    const head = condition.kind === 'count' ? condition.path.head : condition.alias;
    if (head.text.toLowerCase() !== alias.toLowerCase()) {
      this.at(head)(
        `This set is called ${alias}, not ${head.text}. Write ${alias} here, or name the set with AS ${head.text}.`,
      );
    }
    const { comparator, value } = condition;
    if (condition.kind === 'count') {
      if (typeof value.literal !== 'number')
        return this.at(value)('A count is compared with a number, without quotes.');
      return {
        kind: 'count',
        path: this.links(this.path(type, condition.path.steps)).text,
        comparator,
        value: value.literal,
      };
    }
    const attribute = this.attribute(type, condition.attribute);
    this.filteredTypes.add(type);
    return {
      kind: 'attribute',
      type,
      attribute: attribute.name,
      comparator,
      value: comparedValue(attribute, value.literal, this.at(value)),
    };
  }

  private attribute(type: string, word: Word): Attribute {
    const attributes = [...BUILT_IN_ATTRIBUTES, ...vertexType(this.network.schema, type).attributes];
    const found = attributes.find(({ name }) => name.toLowerCase() === word.text.toLowerCase());
    return (
      found ??
      this.at(word)(
        unknownChoice(
          `${type} attribute`,
          word.text,
          attributes.map(({ name }) => name),
        ),
      )
    );
  }
}

/** Checks every statement against the network. Only a template may hold blanks. */
export function planBatch(
  network: Network,
  source: SourceText,
  statements: readonly Statement[],
  isTemplate = false,
): Batch {
  const planner = new Planner(network, source, statements.flatMap(namedVertices), isTemplate);
  const plans = statements.map((statement) => planner.plan(statement));
  return { plans, paths: planner.paths, filteredTypes: planner.filteredTypes };
}

/** A meta-path that stands alone, as the value of an option. */
export function planPath(network: Network, source: SourceText): MetaPath {
  const tokens = new Tokens(source);
  const { head, steps } = parsePath(tokens);
  if (!tokens.atEnd) tokens.fail('the end of the meta-path');
  const planner = new Planner(network, source, []);
  return planner.path(planner.type(head), steps);
}
