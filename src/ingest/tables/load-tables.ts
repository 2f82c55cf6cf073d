import { InputError } from '../../common/errors.js';
import type { Input } from '../format.js';
import type { Reading } from '../reading.js';
import { cellReader, lineOf, placeIn } from './cells.js';
import { Settler } from './settler.js';
import type { TypedUse } from './sniff/column-types.js';
import { typeColumn } from './sniff/column-types.js';
import type { Fault, InputTable, RowBatch, TableShape, TextCells, Use } from './table.js';

/** Makes something of a table's rows. */
export interface Loader {
  readonly uses: readonly Use[];
  /** The batch has cells for each use, as the sniffer has completed them. Returns the faults of the rows left out. */
  add(batch: RowBatch, uses: readonly Use[]): readonly Fault[];
  end(uses: readonly Use[]): void;
}

export interface TableLoad {
  readonly table: InputTable;
  readonly loader: Loader;
}

/** Takes batches from a reader to a loader, and reports the bad rows of both in the order of the file. */
export class Intake {
  private readonly settler: Settler;

  constructor(
    private readonly shape: TableShape,
    uses: readonly Use[],
    private readonly loader: Loader,
    private readonly reading: Reading,
  ) {
    this.settler = new Settler(shape, uses, (assumption) => reading.reporter.note(`${shape.file}: ${assumption}`));
  }

  get uses(): readonly Use[] {
    return this.settler.uses;
  }

  add(batch: RowBatch): void {
    for (const settled of this.settler.pass(batch)) this.load(settled);
  }

  end(): void {
    for (const settled of this.settler.end()) this.load(settled);
    this.loader.end(this.uses);
  }

  private load(batch: RowBatch): void {
    const unread = (batch.faults ?? []).map(({ line, cause }) => ({ line: batch.firstLine + line, cause }));
    const faults = [...unread, ...this.loader.add(batch, this.uses)].sort((a, b) => a.line - b.line);
    for (const { line, cause } of faults)
      this.reading.account.bad(this.shape.file, line, cause, placeIn(this.shape, line));
  }
}

async function sniffUses({ table, loader }: TableLoad, reading: Reading): Promise<Use[]> {
  const typed: TypedUse[] = [];
  for (const use of loader.uses) {
    const type = table.unreadableType?.(use.column);
    if (type) {
      const role =
        use.as === 'number' ? 'a weight' : use.as === 'time' ? 'a time' : use.as === 'labels' ? 'labels' : 'a key';
      throw new InputError(
        `${table.file}: column ${table.columns[use.column]} is of type ${type}, which cannot be ${role}. Choose another column, or save this one as text.`,
      );
    }
    typed.push(
      use.as === 'attribute' ? { use, said: '' } : typeColumn(use, await table.sample(use.column), reading.options),
    );
  }
  const columns = typed
    .filter(({ said }) => said)
    .map(({ use, said }) => `${table.hasHeader ? '' : 'column '}${table.columns[use.column]}: ${said}`);
  const decided = [table.layout, ...new Set(columns)].join('; ');
  if (reading.account.readAs(table.file, decided)) reading.reporter.note(`${table.file}: ${decided}.`);
  return typed.map(({ use }) => use);
}

interface Started {
  readonly intake: Intake;
  readonly batches: AsyncIterator<RowBatch>;
  readonly first: Promise<IteratorResult<RowBatch>>;
}

async function start(load: TableLoad, reading: Reading): Promise<Started> {
  const intake = new Intake(load.table, await sniffUses(load, reading), load.loader, reading);
  const batches = load.table.batches(() => intake.uses)[Symbol.asyncIterator]();
  const first = batches.next();
  // Its failure is reported in its turn.
  first.catch(() => {});
  return { intake, batches, first };
}

async function complete({ intake, batches, first }: Started): Promise<void> {
  for (let next = await first; !next.done; next = await batches.next()) intake.add(next.value);
  intake.end();
}

/** Sniffs each table, says what was decided, and loads it. The next files start early, to keep all threads busy. */
export async function loadTables(
  inputs: readonly Input[],
  open: (input: Input) => Promise<TableLoad>,
  reading: Reading,
): Promise<void> {
  const started: Started[] = [];
  // An archive gives one file at a time.
  const ahead = inputs.every(({ source }) => source.path !== undefined) ? reading.crew.threads : 0;
  try {
    for (const input of inputs) {
      started.push(await start(await open(input), reading));
      if (started.length <= ahead) continue;
      await complete(started[0]);
      started.shift();
    }
    for (; started.length > 0; started.shift()) await complete(started[0]);
  } finally {
    for (const { batches } of started) await batches.return?.();
  }
}

export async function loadTable(load: TableLoad, reading: Reading): Promise<void> {
  const started = await start(load, reading);
  await complete(started).finally(() => started.batches.return?.());
}

/** A loader for small tables, which hands over each row as strings. `visit` returns the row's fault, if it has one. */
export function rowLoader(uses: readonly Use[], visit: (cells: string[], line: number) => string | undefined): Loader {
  return {
    uses,
    add(batch) {
      const readers = batch.cells.map((cells) => cellReader(cells as TextCells));
      const faults: Fault[] = [];
      for (let row = 0; row < batch.rows; row++) {
        const line = lineOf(batch, row);
        const cause = visit(
          readers.map((read) => read(row)),
          line,
        );
        if (cause) faults.push({ line, cause });
      }
      return faults;
    },
    end: () => {},
  };
}
