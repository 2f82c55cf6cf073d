import { InputError } from '../../common/errors.js';
import type { Input } from '../format.js';
import type { Reading } from '../reading.js';
import { refuseUnreadOffice } from '../sources/office.js';
import { looksLikeJson, sampleRecords } from '../text/json-records.js';
import { isMarked, sampleRows } from '../text/string-rows.js';
import { binaryFormatOf } from './binary-format.js';
import { withPartition } from './partition-columns.js';
import { openDelimited } from './readers/delimited-table.js';
import { keysOfRecords } from './readers/json-block.js';
import { openJson } from './readers/json-table.js';
import { sniffDialect } from './sniff/dialect.js';
import type { HeaderRule } from './sniff/header.js';
import type { InputTable } from './table.js';

/** What a reader asks of a table before it is opened. */
export interface TableRequest extends HeaderRule {
  /** Whether all columns will be read, so that those of JSON must all be found. */
  readonly everyColumn?: boolean;
  /** What the rows are, for which a workbook's sheet may be named. */
  readonly subject?: string;
}

/** The words that may head a table's columns; none where only reading it would tell; nothing if it is no table. */
export function columnsOf(input: Input): string[] | undefined {
  const { source, sample } = input;
  if (binaryFormatOf(source)) return [];
  if (looksLikeJson(sample)) return keysOfRecords(sampleRecords(sample));
  if (sample.includes('\0') || /^\s*</.test(sample)) return undefined;
  const rows = sampleRows(sample, sniffDialect(sample, source)).slice(0, 60);
  if (!rows.some(({ cells }) => cells.length > 1)) return undefined;
  return [
    ...rows.flatMap((row) =>
      isMarked(row) ? [...row.cells, ...row.text.split(/[#%\s,;|]+/)] : row.cells.length > 1 ? row.cells : [],
    ),
    ...Object.keys(source.partition ?? {}),
  ];
}

async function openFile(input: Input, request: TableRequest, reading: Reading): Promise<InputTable> {
  refuseUnreadOffice(input.source);
  const format = binaryFormatOf(input.source);
  if (format === 'workbook')
    return (await import('./readers/excel/choose-sheet.js')).openWorkbook(input, request, reading);
  if (format === 'parquet')
    return (await import('./readers/parquet/parquet-table.js')).openParquet(input.source, reading);
  if (format === 'arrow') return (await import('./readers/arrow/arrow-table.js')).openArrow(input.source, reading);
  if (format === 'firstFeather')
    throw new InputError(
      `${input.source.name} is Feather version 1, which is not read. Save it as version 2, as pandas and R's arrow do, or as Parquet.`,
    );
  if (looksLikeJson(input.sample)) return openJson(input, request.everyColumn ?? false, reading);
  // A header need not name the columns that the folders give.
  const given = Object.keys(input.source.partition ?? {});
  return openDelimited(
    input,
    {
      isHeader: (names, below, above) =>
        request.isHeader(names, below, above) ||
        (given.length > 0 && request.isHeader([...names, ...given], below, above)),
    },
    reading,
  );
}

/** Opens a file of any of the formats of tables, which its content tells. */
export async function openTable(input: Input, request: TableRequest, reading: Reading): Promise<InputTable> {
  return withPartition(await openFile(input, request, reading), input.source.partition ?? {});
}
