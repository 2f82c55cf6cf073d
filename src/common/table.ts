export type Cell = string | number | boolean | null;

export interface Column {
  readonly name: string;
  /** A time is ISO 8601 text. */
  readonly type: 'text' | 'integer' | 'number' | 'flag' | 'time';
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

export function selectRows({ columns }: Table, rows: readonly number[]): Table {
  return { columns: columns.map((column) => ({ ...column, values: rows.map((row) => column.values[row]) })) };
}

export function tableOf<Name extends string>(
  types: Record<Name, Column['type']>,
  rows: readonly Record<NoInfer<Name>, Cell>[],
): Table {
  const names = Object.keys(types) as Name[];
  return { columns: names.map((name) => ({ name, type: types[name], values: rows.map((row) => row[name]) })) };
}

/** All rows of the tables, perhaps in the order of a column. A row is null in the columns that its own table lacks. */
export function stackTables(tables: readonly Table[], orderedBy?: string): Table {
  if (tables.length === 1) return tables[0];
  const valuesOf = (name: string): Cell[] =>
    tables.flatMap((table) => findColumn(table, name)?.values ?? new Array(rowCount(table)).fill(null));
  const keys = orderedBy === undefined ? undefined : valuesOf(orderedBy);
  const order = keys && [...keys.keys()].sort((a, b) => Number(keys[a]) - Number(keys[b]));
  const types = new Map(tables.flatMap(({ columns }) => columns.map(({ name, type }) => [name, type] as const)));
  return {
    columns: [...types].map(([name, type]) => {
      const values = valuesOf(name);
      return { name, type, values: order?.map((row) => values[row]) ?? values };
    }),
  };
}

/** None where the table lacks the column. */
export function cellsOf(table: Table, name: string): readonly Cell[] {
  return findColumn(table, name)?.values ?? [];
}
