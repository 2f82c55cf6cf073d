import { errorAt, type SourceText, type Span } from '../../common/source-text.js';
import type { Network } from '../../graph/network/network.js';
import { type MetaPath, metaPath, resolveStep, reversePath, type Step } from '../../graph/paths/meta-path.js';
import { type Arc, MOST_VARIABLES, type Pattern, searchOrder } from '../../methods/motifs/pattern.js';
import type { MotifSetSyntax, MotifStatement, StartSyntax, VariableSyntax } from '../syntax/motif-tree.js';
import type { PathSyntax, Word } from '../syntax/tree.js';
import { SetPlanner } from './set-planner.js';

const RESULT_COLUMNS = /^(query|rank|name|key|score|reason|similar|change|role|of|time|.*_key)$/;

export interface MotifSetPlan {
  /** A vertex for each variable. */
  readonly starts: readonly (readonly number[])[];
  readonly via: readonly MetaPath[];
}

export interface MotifPlan {
  readonly statement: MotifStatement;
  readonly variables: readonly string[];
  readonly pattern: Pattern;
  /** The steps that the pattern's arcs name, each with its opposite. */
  readonly opposites: ReadonlyMap<string, Step>;
  readonly candidates: MotifSetPlan;
  readonly reference?: MotifSetPlan;
  readonly features: readonly { readonly path: MetaPath; readonly weight: number }[];
}

class MotifPlanner {
  private readonly variables: VariableSyntax[];
  private readonly types: string[];
  private readonly planner: SetPlanner;
  private readonly opposites = new Map<string, Step>();

  constructor(
    private readonly network: Network,
    private readonly source: SourceText,
    private readonly statement: MotifStatement,
  ) {
    const { mentions, candidates, reference } = statement;
    this.variables = mentions.filter(
      (mention) => mentions.find(({ name }) => name.text === mention.name.text) === mention,
    );
    const typeWords = this.variables.map((variable) => this.typeWordOf(variable));
    const starts = [...candidates.starts, ...(reference?.starts ?? [])];
    const named = starts.flatMap(({ vertices }) =>
      vertices.slice(0, typeWords.length).map((vertex, i) => ({ type: typeWords[i], vertex })),
    );
    this.planner = new SetPlanner(network, source, named);
    this.types = typeWords.map((word) => this.planner.paths.type(word));
  }

  plan(): MotifPlan {
    const { statement, types, opposites } = this;
    const pattern = { types, arcs: this.arcs() };
    const reached = searchOrder(pattern, 0);
    const variables = this.variables.map(({ name }) => name.text);
    const apart = this.variables.find((_, variable) => !reached.includes(variable));
    if (apart)
      this.refuse(
        apart,
        `The pattern is not connected: no edges lead from ${variables[0]} to ${apart.name.text}. Add one.`,
      );
    if (pattern.arcs.length === 0)
      this.refuse(this.variables[0], 'A pattern needs an edge. For single vertices, use FIND OUTLIERS.');
    return {
      statement,
      variables,
      pattern,
      opposites,
      candidates: this.set(statement.candidates, pattern),
      reference: statement.reference && this.set(statement.reference, pattern),
      features: statement.features
        .map((feature) => ({
          path: this.planner.paths.judged(this.path(feature.path), feature),
          weight: feature.weight,
        }))
        .filter(({ weight }) => weight > 0),
    };
  }

  private refuse(span: Span, message: string): never {
    throw errorAt(this.source, span, message);
  }

  private typeWordOf(variable: VariableSyntax): Word {
    const { text } = variable.name;
    if (this.variables.indexOf(variable) >= MOST_VARIABLES)
      this.refuse(variable, `A pattern can have ${MOST_VARIABLES} variables at most.`);
    if (RESULT_COLUMNS.test(text))
      this.refuse(variable.name, `The result has a column ${text} of its own. Call the variable something else.`);
    const [first, ...others] = this.statement.mentions.flatMap(({ name, type }) => (name.text === text && type) || []);
    if (!first) this.refuse(variable, `The variable ${text} has no type. Write it once as (${text}:type).`);
    const other = others.find((word) => word.text.toLowerCase() !== first.text.toLowerCase());
    return other ? this.refuse(other, `The variable ${text} is of type ${first.text} already.`) : first;
  }

  private arcs(): Arc[] {
    const { schema } = this.network;
    return this.statement.edges.flatMap((edge) => {
      const [from, to] = [edge.from, edge.to].map((end) =>
        this.variables.findIndex(({ name }) => name.text === end.name.text),
      );
      if (from === to) this.refuse(edge, 'An edge needs two different variables.');
      const step = resolveStep(schema, this.types[from], { ...edge, type: this.types[to] }, (message) =>
        this.refuse(
          edge,
          `The network has no such edge, or more than one. ${message} A pattern names a relation as (a)-[name]-(b); \`oddpath project\` links vertices that share a neighbour.`,
        ),
      );
      const [back] = reversePath(schema, metaPath(step.from, [step])).steps;
      return [
        { from, to, step: this.named(step, back) },
        { from: to, to: from, step: this.named(back, step) },
      ];
    });
  }

  private named(step: Step, opposite: Step): string {
    const { text } = metaPath(step.from, [step]);
    this.opposites.set(text, opposite);
    return text;
  }

  private path({ head, steps }: PathSyntax): MetaPath {
    this.planner.paths.checkStandalone({ head, steps });
    const from = this.planner.paths.type(head);
    if (!this.types.includes(from))
      this.refuse(
        head,
        `The pattern has no ${from}. Start the path with one of: ${[...new Set(this.types)].join(', ')}.`,
      );
    return this.planner.paths.path(from, steps);
  }

  private set({ starts, via }: MotifSetSyntax, pattern: Pattern): MotifSetPlan {
    const paths = via.map((syntax) => {
      const path = this.planner.paths.links(this.path(syntax));
      return this.types.includes(path.to)
        ? path
        : this.refuse(
            syntax.steps[syntax.steps.length - 1],
            `The pattern has no ${path.to}, so no motif holds what this path reaches.`,
          );
    });
    return { starts: starts.map((start) => this.start(start, pattern)), via: paths };
  }

  private start(start: StartSyntax, { types }: Pattern): number[] {
    const { vertices } = start;
    if (vertices.length !== types.length) {
      this.refuse(
        start,
        `A start motif lists ${types.length} vertices, in this order: ${this.variables.map(({ name }, i) => `${name.text}:${types[i]}`).join(', ')}.`,
      );
    }
    const ids = vertices.map((vertex, i) => this.planner.vertex(types[i], vertex));
    const repeated = ids.findIndex((id, i) => ids.some((other, j) => j < i && other === id && types[j] === types[i]));
    if (repeated >= 0)
      this.refuse(vertices[repeated], 'This is no instance of the pattern: its vertices must all be different.');
    return ids;
  }
}

export function planMotifs(network: Network, source: SourceText, statement: MotifStatement): MotifPlan {
  return new MotifPlanner(network, source, statement).plan();
}
