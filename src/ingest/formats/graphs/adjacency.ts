import { InputError } from '../../../common/errors.js';
import type { Format } from '../../format.js';
import { DistinctLinks } from '../../network/distinct-links.js';
import { sliceOf } from '../../text/slice.js';
import { RowParser } from '../../text/string-rows.js';

const SPACED_MARK = /^[#%](\s|$)/;

/** The marked lines at a file's top, up to the end of its first `# ` lines. A further line such as `#kayak/Bo` is data. */
function leadingComments(sample: string): string[] {
  const lines = sample.split(/\r\n?|\n/);
  const first = lines.findIndex((line) => SPACED_MARK.test(line) || !/^([#%]|\s*$)/.test(line));
  if (!SPACED_MARK.test(lines[first] ?? '')) return [];
  const end = lines.findIndex((line, at) => at > first && !SPACED_MARK.test(line));
  return end < 0 ? lines : lines.slice(0, end);
}

/** One vertex a line, and then all that it is linked to. */
export const adjacency: Format = {
  recognize: (inputs, { types, separator = '' }) =>
    types
      ? inputs.filter(
          ({ source, sample }) => source.named || (sample.includes(separator) && !/^readme/i.test(source.fileName)),
        )
      : [],

  async read(inputs, reading) {
    const { builder, account, options } = reading;
    const { types = [], separator = '' } = options;
    const [heads, others] = types.map((type) => builder.vertices(type));
    const links = new DistinctLinks(builder.links(heads, others, options.relation));
    for (const { source, sample } of inputs) {
      if (!sample.includes(separator))
        throw new InputError(`${source.name} has no "${separator}" in its first lines. Check --separator.`);
      const comments = leadingComments(sample);
      // Files that were joined end to end repeat their comments.
      const starts = new Set(comments.map((comment) => comment.split(separator)[0].trim()).filter(Boolean));
      const malformed = (line: number, cause: string): void => {
        if (line > comments.length) account.bad(source.name, line, cause);
      };
      const row = ([first, ...rest]: string[], line: number): void => {
        if (starts.size > 0 && (line <= comments.length || SPACED_MARK.test(first) || starts.has(first))) {
          account.detail('comments, passed over');
          return;
        }
        if (first === '') {
          malformed(line, `the line starts with no ${heads.type}`);
          return;
        }
        const head = heads.add(sliceOf(first));
        for (const name of rest) if (name !== '') links.add(head, others.add(sliceOf(name)));
        account.kept++;
      };
      // Only the separators of CSV come with its quoting.
      const dialect = { separator, escape: ',;'.includes(separator) ? 'quote' : 'none' } as const;
      await reading.feed(source, new RowParser(dialect, { row, malformed }));
    }
  },
};
