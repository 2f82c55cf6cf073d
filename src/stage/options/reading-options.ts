import { z } from 'zod';
import { FORMAT_NAMES } from '../../ingest/format-names.js';
import { edgePairs, USUAL_MAX_COTAGGERS, USUAL_MIN_LABEL_USES } from '../../ingest/read-options.js';
import { TIME_UNITS } from '../../ingest/text/values/time-units.js';
import { described, flag, text, wholeNumber } from './kinds.js';
import { sniffOptions } from './sniff-options.js';

export const BAD_RECORDS_FILE = 'bad-records.csv';

const optional = (description: string): z.ZodOptional<z.ZodString> => described(text.optional(), description);
const inputFile = (description: string): z.ZodOptional<z.ZodString> =>
  described(text.optional(), description, { role: 'input' });
const pairs = (example: string): z.ZodDefault<z.ZodArray<z.ZodString>> =>
  z.array(z.string().regex(/^[^=]+=./, `write ${example}`)).default([]);
const two = (example: string): z.ZodOptional<z.ZodArray<z.ZodString>> =>
  z.array(text).length(2, `give two, as ${example}`).optional();

/** How files become a network. */
export const readingOptions = z.object({
  schema: described(text.optional(), 'For tables: a file that says how they become a network, or "auto" to infer one', {
    role: 'input',
    builtIn: ['auto'],
  }),
  edge: described(
    z
      .array(z.union([text, z.array(text)]))
      .refine(
        (flags) => edgePairs(flags).every((pair) => pair.length === 2 && !pair.includes('')),
        'give two, as customer,product',
      )
      .optional(),
    'For a table: the columns of the two ends, each perhaps with its type, as source:user,target:user; may be repeated',
    { repeated: true },
  ),
  weight: optional('For a table: the column of weights'),
  time: optional('For a table: the column of dates or times'),
  labels: optional('For a table: the column of labels'),
  relation: optional('Give the edges this name, and keep their direction'),
  vertices: described(
    pairs('type=file'),
    'A table of attributes whose first column is the key, as user=nodes.csv; may be repeated',
    { role: 'input', repeated: true, labelled: true },
  ),
  types: described(two('movie,actor'), 'For adjacency lists: the type that starts a line, and that of the rest', {
    commas: true,
  }),
  as: described(z.enum(FORMAT_NAMES).optional(), 'The format, where it is not to be detected'),
  ...sniffOptions,
  decimal: described(z.enum(['point', 'comma']).optional(), 'The decimal sign, where the numbers leave it open'),
  dateOrder: described(z.enum(['dmy', 'mdy']).optional(), 'Day or month first, where the dates leave it open'),
  timeUnit: described(
    z.enum(TIME_UNITS).optional(),
    'What a number in the column of times counts, where its size leaves it open',
  ),
  rename: described(pairs('old=new'), 'Rename types, as conf=venue', { commas: true }),
  from: optional('Keep what is of this year or date, or later'),
  to: optional('Keep what is of this year or date, or earlier'),
  skipPreprints: flag('Leave out the papers of CoRR, arXiv and other preprint servers'),
  mergeVenues: flag('Merge the yearly volumes of a venue into one series'),
  venueMap: inputFile('A table of venue and series; a * in a venue stands for any text'),
  stopWords: flag('Leave English stop words out of the terms'),
  stopWordsFile: inputFile('A file of words to leave out of the terms'),
  stem: flag('Cut English terms to their stems'),
  dropNames: described(z.array(text).default([]), 'Drop the vertices with these placeholder names, as NULL,Anonymous', {
    commas: true,
  }),
  minLabelUses: described(
    wholeNumber(1).default(USUAL_MIN_LABEL_USES),
    'For MovieLens: drop the labels that are used less often',
  ),
  maxCotaggers: described(
    wholeNumber(1).default(USUAL_MAX_COTAGGERS),
    'For MovieLens: link a tagger to at most this many earlier ones',
  ),
});

export type ReadingOptions = z.output<typeof readingOptions>;

export function readingProblem(options: ReadingOptions, spell: (option: string) => string): string | undefined {
  const { as, edge, types, separator } = options;
  const rival =
    (['edge', 'types', 'as', 'weight', 'time', 'labels', 'relation'] as const).find(
      (name) => options[name] !== undefined,
    ) ??
    (options.vertices.length > 0 && 'vertices');
  if (options.schema !== undefined)
    return rival
      ? `${spell('schema')} says how to read the tables. Leave out ${spell(rival)}, and edit the file that \`oddpath schema\` writes.`
      : undefined;
  if (options.relation !== undefined && edgePairs(edge ?? []).length > 1)
    return `${spell('relation')} names one relation. For several, write a schema.`;
  const column = (['weight', 'time', 'labels'] as const).find((name) => options[name] !== undefined);
  if (!edge && (column || as === 'edges'))
    return `${spell(column ?? 'as')} needs ${spell('edge')}, which names the columns of the two ends.`;
  if (edge && (types || (as && as !== 'edges')))
    return `${spell('edge')} is for tables of edges. Leave out ${spell(types ? 'types' : 'as')}.`;
  const isUnfinished = (types || as === 'adjacency') && !(types && separator);
  return isUnfinished
    ? `Adjacency lists need both ${spell('types')}, as movie,actor, and ${spell('separator')}.`
    : undefined;
}
