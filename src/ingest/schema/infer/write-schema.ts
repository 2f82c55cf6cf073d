import { findColumn } from '../../tables/column-names.js';
import type { Draft, DraftLink } from './draft-table.js';
import type { ColumnProfile } from './profile.js';

const PREAMBLE = [
  '# Inferred from the headings and the values. Check each guess, then give this file to `oddpath ingest --schema`.',
  '# "to" is a foreign key, and "as" makes a vertex of each value. Links weigh 1 unless you give them a weight.',
];

function scalar(text: string): string {
  return /^[\p{L}\p{N}_]([\p{L}\p{N}_ .-]*[\p{L}\p{N}_])?$/u.test(text) ? text : JSON.stringify(text);
}

function noted(line: string, why: string): string {
  return `${line}  # ${why.replace(/[\p{Cc}\u2028\u2029]/gu, ' ')}`;
}

/** Writes one table's part of a schema file. */
class TableWriter {
  constructor(private readonly draft: Draft) {}

  lines(): string[] {
    const { table, type, why } = this.draft;
    const header = table.hasHeader ? [] : [noted('header: no', 'the first row looks like the others')];
    const body = type === undefined ? this.edges() : this.vertices(type);
    const heading = `${scalar(table.name)}:`;
    return [type === undefined ? noted(heading, why) : heading, ...[...header, ...body].map((line) => `  ${line}`)];
  }

  /** By its heading, unless that would lead to another column. */
  private column({ heading, position }: ColumnProfile): string {
    const headings = this.draft.table.columns.map((column) => column.heading);
    return this.draft.table.hasHeader && findColumn(headings, heading) === position && !/^\d+$/.test(heading)
      ? scalar(heading)
      : String(position + 1);
  }

  private list(columns: readonly ColumnProfile[]): string {
    return `[${columns.map((column) => this.column(column)).join(', ')}]`;
  }

  private columns(columns: readonly ColumnProfile[]): string {
    return columns.length === 1 ? this.column(columns[0]) : this.list(columns);
  }

  private link({ columns, type, isReference, isDoubtful, name, relation, why }: DraftLink): string {
    const { split } = columns[0];
    const fields = [
      `column: ${this.columns(columns)}`,
      `${isReference ? 'to' : 'as'}: ${type}`,
      split && `split: ${scalar(split)}`,
      name && `name: ${this.column(name)}`,
      relation && `relation: ${relation}`,
    ];
    return noted(
      `${isDoubtful ? '# ' : ''}- {${fields.filter(Boolean).join(', ')}}`,
      isDoubtful ? `doubtful: ${why}` : why,
    );
  }

  private time(): string[] {
    const { time } = this.draft;
    if (!time) return [];
    const line = `time: ${this.column(time.column)}`;
    return [
      time.isDoubtful
        ? noted(`# ${line}`, 'doubtful: it seems to date the thing, not its links')
        : noted(line, 'the time of its links'),
    ];
  }

  private weightNames(): string {
    return this.draft.weights.map((column) => this.column(column)).join(', ');
  }

  private vertices(type: string): string[] {
    const { why, key, names, attributes, links, weights } = this.draft;
    const linksNote = weights.length > 0 ? `a link could have a weight: ${this.weightNames()}` : undefined;
    return [
      noted(`type: ${type}`, why),
      ...(key
        ? [noted(`key: ${this.columns(key.columns)}`, key.why)]
        : ['# No column is a key, so the rows are numbered.']),
      ...(names.length > 0 ? [noted(`name: ${this.columns(names)}`, 'by its heading')] : []),
      ...this.time(),
      ...(attributes.length > 0 ? [`attributes: ${this.list(attributes)}`] : []),
      ...(links.length > 0
        ? [linksNote ? noted('links:', linksNote) : 'links:', ...links.map((link) => `  ${this.link(link)}`)]
        : []),
    ];
  }

  private edges(): string[] {
    const { links, relation, weights, attributes, time } = this.draft;
    const unread = attributes.filter((column) => column !== time?.column && !weights.includes(column));
    return [
      ...this.time(),
      'edges:',
      '  - between:',
      ...links.slice(0, 2).map((link) => `      ${this.link(link)}`),
      ...(relation
        ? [noted(`    relation: ${relation}`, 'it keeps the direction, and is apart from other links')]
        : []),
      ...(weights.length > 0
        ? [noted(`    # weight: ${this.column(weights[0])}`, `could be weights: ${this.weightNames()}`)]
        : []),
      ...links.slice(2).map((link) => this.link(link)),
      ...(unread.length > 0
        ? [
            `# Not read: ${unread.map((column) => this.column(column)).join(', ')}. To keep them, give the rows a type and links.`,
          ]
        : []),
    ];
  }
}

export function writeSchema(drafts: readonly Draft[]): string {
  const nullWords = new Set(drafts.flatMap(({ table }) => table.columns.flatMap(({ nullWord }) => nullWord ?? [])));
  const missing =
    nullWords.size > 0 ? [noted(`missing: [${[...nullWords].map(scalar).join(', ')}]`, 'taken for no value')] : [];
  const tables = drafts.map((draft) =>
    new TableWriter(draft)
      .lines()
      .map((line) => `  ${line}`)
      .join('\n'),
  );
  return `${[...PREAMBLE, ...missing, 'tables:', tables.join('\n\n')].join('\n')}\n`;
}
