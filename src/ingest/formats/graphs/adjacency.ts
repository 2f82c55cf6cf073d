import { InputError } from '../../../common/errors.js';
import type { Format } from '../../format.js';
import { DistinctLinks } from '../../network/distinct-links.js';
import { sliceOf } from '../../text/slice.js';
import { RowParser } from '../../text/string-rows.js';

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
      const malformed = (line: number, cause: string): void => account.bad(source.name, line, cause);
      const row = ([first, ...rest]: string[], line: number): void => {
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
