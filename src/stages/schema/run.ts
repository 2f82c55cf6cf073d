import { existsSync, readFileSync } from 'node:fs';
import { InputError } from '../../common/errors.js';
import { silentReporter } from '../../common/reporter.js';
import { inputOf } from '../../ingest/detect.js';
import { Reading } from '../../ingest/reading.js';
import { inferSchema } from '../../ingest/schema/infer/infer-schema.js';
import { tablesAmong } from '../../ingest/schema/read-by-schema.js';
import { SourceOpener } from '../../ingest/sources/open-sources.js';
import { assertKnownEncoding } from '../../ingest/text/encodings/transcoder.js';
import { separatorOf } from '../../stage/options/sniff-options.js';
import type { StageContext, StageResult } from '../../stage/stage.js';
import { publishFile } from '../../store/artifacts/publish.js';
import type { SchemaOptions } from './stage.js';

export async function run(options: SchemaOptions, { reporter }: StageContext): Promise<StageResult> {
  const { inputs, encoding, sheet, out } = options;
  if (encoding !== undefined) assertKnownEncoding(encoding);
  const opener = new SourceOpener(reporter, out);
  const reading = new Reading(
    { ...options, separator: separatorOf(options.separator) },
    reporter,
    silentReporter.progress('', 0, ''),
  );
  try {
    const sources = await opener.open(inputs);
    if (sources.length === 0) throw new InputError(`There is no file to read in ${inputs.join(', ')}.`);
    const { text, summary } = await inferSchema(
      await tablesAmong(
        sources.map((source) => ({ ...inputOf(source, encoding), sheet })),
        reading,
      ),
      reading,
    );
    if (out !== undefined) {
      if (existsSync(out) && readFileSync(out, 'utf8') !== text)
        throw new InputError(`${out} exists, and may hold your edits. Remove it, or write to another file.`);
      await publishFile(out, (write) => write(text));
      reporter.note(summary.join('\n'));
    }
    return { text };
  } finally {
    await reading.close();
    await opener.close();
  }
}
