import { InputError } from '../../../common/errors.js';
import type { Input } from '../../format.js';
import type { Reading } from '../../reading.js';
import { isJsonLines, isTooDeep, readJsonBlocks, sampleRecords } from '../../text/json-records.js';
import type { InputTable } from '../table.js';
import type { JsonOutput, JsonSettings } from './json-block.js';
import { fieldOf, keysOfRecords, task } from './json-block.js';

const MOST_COLUMNS = 10_000;

/** A key may first appear on any line, so this reads the whole file. */
async function allKeys(input: Input, reading: Reading): Promise<string[]> {
  const keys = new Set<string>();
  const settings = { columns: [], uses: [], listsKeys: true };
  for await (const [block, line] of readJsonBlocks<JsonSettings, JsonOutput>(
    input,
    task,
    () => settings,
    reading.aside(),
  )) {
    for (const key of block.keys) keys.add(key);
    if (keys.size > MOST_COLUMNS)
      throw new InputError(
        `${input.source.name}, line ${line + block.lineCount}: The records have over ${MOST_COLUMNS} different keys, which is the limit. Remove those that are not needed.`,
      );
  }
  return [...keys];
}

/** JSON lines, or one array of objects. Unless `everyColumn` is set, its columns are the keys in its start. */
export async function openJson(input: Input, everyColumn: boolean, reading: Reading): Promise<InputTable> {
  const records = sampleRecords(input.sample).filter((record) => !isTooDeep(record, 1));
  const columns = everyColumn || records.length === 0 ? await allKeys(input, reading) : keysOfRecords(records);
  return {
    file: input.source.name,
    columns,
    hasHeader: true,
    layout: isJsonLines(input.sample) ? 'JSON lines' : 'JSON',
    sample: async (column) => fieldOf(records, columns[column]),
    async *batches(uses) {
      const blocks = readJsonBlocks<JsonSettings, JsonOutput>(input, task, () => ({ columns, uses: uses() }), reading);
      for await (const [{ cells, lines, faults }, firstLine] of blocks)
        yield { rows: lines.length, cells, firstLine, lines, faults };
    },
  };
}
