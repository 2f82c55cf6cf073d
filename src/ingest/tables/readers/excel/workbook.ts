import { InputError } from '../../../../common/errors.js';
import type { Source } from '../../../sources/source.js';
import { readStyles } from './dates.js';
import type { Relation } from './parts.js';
import { localName, MOST_SHEET_BYTES, Parts, unescaped } from './parts.js';
import { readSharedTexts } from './rich-text.js';
import type { Shared, SheetRow } from './sheet-rows.js';
import { SheetRows } from './sheet-rows.js';

export interface Sheet {
  readonly name: string;
  /** From 1, in the order of the tabs. Tabs that hold only a chart do not count. */
  readonly number: number;
  readonly isHidden: boolean;
  /** Streams the rows that have a value, some at a time, with the share of the sheet that they took. */
  rows(): AsyncIterable<[rows: SheetRow[], share: number]>;
}

async function readShared(parts: Parts, relations: readonly Relation[], from1904: boolean): Promise<Shared> {
  const [texts, styles] = ['sharedStrings', 'styles'].map((kind) => relations.find(({ type }) => type === kind)?.path);
  return {
    // Some writers list this part though they have no text for it. A cell that needs one is found out.
    texts: texts && parts.has(texts) ? await readSharedTexts(parts, texts) : [],
    styles: styles ? await readStyles(parts, styles) : [],
    from1904,
  };
}

/** The sheets of a source whose `office` is `workbook`. `openSheet` makes a table of one. Nothing needs closing. */
export async function sheetsOf(source: Source): Promise<Sheet[]> {
  const damaged = (cause: string): never => {
    throw new InputError(`${source.name}: the workbook is damaged (${cause}). Copy or save it again.`);
  };
  const parts = await Parts.open(source);
  const main =
    (await parts.relationsOf('')).find(({ type }) => type === 'officeDocument') ?? damaged('it lists no sheets');
  const relations = await parts.relationsOf(main.path);
  const byId = new Map(relations.map((relation) => [relation.id, relation]));
  const sheets: Sheet[] = [];
  let from1904 = false;
  let shared: Promise<Shared> | undefined;
  async function* rowsOf(name: string, path: string): ReturnType<Sheet['rows']> {
    shared ??= readShared(parts, relations, from1904);
    const handler = new SheetRows(await shared);
    const place = (): string => `${source.name}, sheet ${name}${handler.line > 0 ? `, row ${handler.line}` : ''}`;
    for await (const share of parts.stream(path, handler, place, MOST_SHEET_BYTES))
      yield [handler.rows.splice(0), share];
  }
  await parts.read(main.path, {
    open(element, attributes) {
      if (element === 'workbookPr') from1904 ||= /^(1|true)$/.test(attributes.date1904 ?? '');
      if (element !== 'sheet') return;
      const name = unescaped(attributes.name ?? '');
      const [, id = ''] = Object.entries(attributes).find(([key]) => localName(key) === 'id') ?? [];
      const isHidden = /hidden/i.test(attributes.state ?? '');
      // Sheets of old macros are hidden, and have no part.
      const relation = byId.get(id) ?? (isHidden ? undefined : damaged(`sheet ${name} is missing`));
      if (relation?.type === 'worksheet')
        sheets.push({ name, number: sheets.length + 1, isHidden, rows: () => rowsOf(name, relation.path) });
    },
  });
  return sheets;
}
