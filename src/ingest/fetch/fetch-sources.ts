import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, RunError } from '../../common/errors.js';
import { unknownChoice } from '../../common/near-matches.js';
import type { Reporter } from '../../common/reporter.js';
import { type Table, tableOf } from '../../common/table.js';
import { listFiles } from '../sources/list-files.js';
import { Download } from './download.js';
import { Refusal } from './http.js';
import { readSourceList } from './source-list.js';

interface FetchRequest {
  readonly names: readonly string[];
  readonly into: string;
  readonly sources?: string;
  readonly retries: number;
}

function explainRefusal(error: unknown, place: string): never {
  if (!(error instanceof Refusal)) throw error;
  throw new RunError(`${error.message}. ${error.remedy}, and put it at ${place}.`);
}

/** Downloads the named sources and lists their files. With no names, lists the sources. */
export async function fetchSources(
  { names, into, sources, retries }: FetchRequest,
  reporter: Reporter,
): Promise<Table> {
  const list = readSourceList(sources, reporter);
  if (names.length === 0)
    return tableOf(
      { source: 'text', terms: 'text' },
      [...list].map(([source, { terms }]) => ({ source, terms })),
    );
  const unknown = names.find((name) => !list.has(name));
  if (unknown !== undefined) throw new InputError(unknownChoice('source', unknown, [...list.keys()]));
  const rows = [];
  for (const [source, { terms, manual, files }] of [...list].filter(([name]) => names.includes(name))) {
    const folder = join(into, source);
    reporter.note(`The terms of ${source}: ${terms}`);
    for (const file of files) {
      const place = join(folder, file.name);
      const state = await new Download(file, place, reporter)
        .run(retries)
        .catch((error) => explainRefusal(error, place));
      rows.push({ source, file: place, state });
    }
    if (manual === undefined) continue;
    const present = existsSync(folder) ? listFiles([folder]) : [];
    mkdirSync(folder, { recursive: true });
    if (present.length === 0)
      throw new RunError(`${source} must be downloaded by hand. ${manual} Put the file, as it is, in ${folder}.`);
    rows.push(...present.map(({ path }) => ({ source, file: path, state: 'put there by hand' })));
  }
  return tableOf({ source: 'text', file: 'text', state: 'text' }, rows);
}
