// Reads the columns that command lines give, with their types.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { asyncBufferFromFile, parquetMetadataAsync } from 'hyparquet';

const PARQUET_TYPES = { BYTE_ARRAY: 'text', INT32: 'integer', INT64: 'integer', DOUBLE: 'number', BOOLEAN: 'flag' };
const JSON_TYPES = { string: 'text', number: 'number', boolean: 'flag' };

async function columnsOfFile(file) {
  const { schema } = await parquetMetadataAsync(await asyncBufferFromFile(file));
  const typeOf = ({ type, converted_type: meaning }) =>
    meaning?.startsWith('TIMESTAMP') ? 'time' : (PARQUET_TYPES[type] ?? type);
  return Object.fromEntries(schema.slice(1).map((column) => [column.name, typeOf(column)]));
}

/** JSON tells less than Parquet: a column with no value has the type "unknown". */
function columnsOfRows(rows) {
  const typeOf = (name) => JSON_TYPES[typeof rows.find((row) => row[name] !== null)?.[name]] ?? 'unknown';
  return Object.fromEntries(Object.keys(rows[0] ?? {}).map((name) => [name, typeOf(name)]));
}

function columnsOfHeader(file) {
  const [header] = readFileSync(file, 'utf8').split(/\r?\n/);
  return Object.fromEntries(header.split(',').map((name) => [name, 'unknown']));
}

/** A `*` stands for the one folder there, such as a run's, which is named after its time. */
function locate(folder, path) {
  const entryOf = (place) => readdirSync(place).sort().at(-1);
  return path.split('/').reduce((place, part) => join(place, part === '*' ? entryOf(place) : part), folder);
}

/** A case is a command line that writes Parquet or prints JSON, or the name of a file that an earlier one has left. */
async function columnsOf({ folder, run }, line) {
  if (/^\S+\.parquet$/.test(line)) return columnsOfFile(locate(folder, line));
  if (/^\S+\.csv$/.test(line)) return columnsOfHeader(join(folder, line));
  const { stdout, failure } = await run(line);
  if (failure) throw new Error(failure);
  const out = /--out (\S+\.parquet)/.exec(line)?.[1];
  const columns = out ? await columnsOfFile(join(folder, out)) : columnsOfRows(JSON.parse(stdout));
  if (Object.keys(columns).length === 0) throw new Error('it gives no columns');
  return columns;
}

export async function readColumns(sandbox, setup, lines) {
  for (const line of setup) {
    const { failure } = await sandbox.run(line);
    if (failure) throw new Error(`oddpath ${line}: ${failure}`);
  }
  const results = {};
  for (const line of lines)
    results[line] = await columnsOf(sandbox, line).catch(({ message }) => ({ failure: message }));
  return results;
}
