import { silentReporter } from '../../src/common/reporter.js';
import { FORMATS } from '../../src/ingest/detect.js';
import { Reading } from '../../src/ingest/reading.js';
import { plainNetwork } from './networks.js';

/** Reads texts as files of one format, called file0 and so on, on one thread unless told otherwise. */
export async function readTexts(format, texts, options = {}, reporter = silentReporter) {
  const reading = new Reading({ threads: 1, ...options }, reporter, silentReporter.progress());
  const inputs = texts.map((sample, i) => {
    const bytes = Buffer.from(sample);
    async function* chunks() {
      yield bytes;
    }
    return { sample, source: { name: `file${i}`, folder: '.', bytes: bytes.length, chunks } };
  });
  try {
    await FORMATS[format].read(inputs, reading);
    reading.finish();
  } finally {
    await reading.close();
  }
  const { account, builder } = reading;
  return { ...plainNetwork(builder.finish()), account: account.summary(), bad: account.badRecords };
}
