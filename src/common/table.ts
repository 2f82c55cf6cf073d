export type Cell = string | number | null;

export interface Column {
  readonly name: string;
  readonly type: 'text' | 'integer' | 'number';
  readonly values: readonly Cell[];
}

/** Rows for a user, held by column. */
export interface Table {
  readonly columns: readonly Column[];
}

export type Row = Record<string, Cell>;

export function rowCount(table: Table): number {
  return table.columns[0]?.values.length ?? 0;
}

export function findColumn(table: Table, name: string): Column | undefined {
  return table.columns.find((column) => column.name === name);
}

export function rowAt(table: Table, position: number): Row {
  return Object.fromEntries(table.columns.map(({ name, values }) => [name, values[position]]));
}

export function toRows(table: Table): Row[] {
  return Array.from({ length: rowCount(table) }, (_, position) => rowAt(table, position));
}

export function tableOf<Name extends string>(
  types: Record<Name, Column['type']>,
  rows: readonly Record<NoInfer<Name>, Cell>[],
): Table {
  const names = Object.keys(types) as Name[];
  return { columns: names.map((name) => ({ name, type: types[name], values: rows.map((row) => row[name]) })) };
}
