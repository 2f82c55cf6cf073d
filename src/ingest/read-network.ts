import { InputError } from '../common/errors.js';
import { type Reporter, withProgress } from '../common/reporter.js';
import type { Network } from '../graph/network.js';
import { type Account, describeAccount } from './account.js';
import { detect, FORMATS } from './detect.js';
import { Reading, type ReadOptions } from './reading.js';
import { listSources } from './sources/list-sources.js';
import { assertKnownEncoding } from './text/transcoder.js';

export interface Ingested {
  readonly network: Network;
  readonly account: Account;
}

/** Reads files and folders, of any mix of formats, into one network in memory. */
export async function readNetwork(
  paths: readonly string[],
  options: ReadOptions,
  reporter: Reporter,
): Promise<Ingested> {
  if (options.encoding !== undefined) assertKnownEncoding(options.encoding);
  const sets = await detect(listSources(paths), options, reporter);
  if (sets.length === 0) throw new InputError(`There is no file to read in ${paths.join(', ')}.`);
  const bytes = sets.flatMap(({ inputs }) => inputs).reduce((total, { source }) => total + source.bytes, 0);
  return withProgress(reporter.progress('Reading', bytes, 'bytes'), async (progress) => {
    const reading = new Reading(options, reporter, progress);
    for (const { format, inputs } of sets) await FORMATS[format].read(inputs, reading);
    reading.finish();
    const { account, builder } = reading;
    if (account.kept === 0) {
      const [bad] = account.badRecords;
      const example = bad ? [`The first bad one: ${bad.file}, line ${bad.line}: ${bad.cause}.`] : [];
      throw new InputError(
        [
          `No record of ${paths.join(', ')} was kept. Check the input and the options.`,
          ...describeAccount(account.summary()),
          ...example,
        ].join('\n'),
      );
    }
    return { network: builder.finish(), account };
  });
}
