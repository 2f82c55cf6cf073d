import { buffer } from 'node:stream/consumers';
import { pack } from 'tar-stream';
import { silentReporter } from '../../src/common/reporter.js';
import { SourceOpener } from '../../src/ingest/sources/open-sources.js';

/** What a path holds: each file's name below it, its text and its partition. */
export async function openedFiles(path, reporter = {}) {
  const opener = new SourceOpener({ ...silentReporter, ...reporter });
  try {
    const files = [];
    for (const { name, partition, chunks } of await opener.open([path]))
      files.push({ name: name.slice(path.length + 1), text: String(await buffer(chunks(() => {}))), partition });
    return files;
  } finally {
    await opener.close();
  }
}

export function tarOf(files) {
  const archive = pack();
  for (const [name, content] of Object.entries(files)) archive.entry({ name }, content);
  archive.finalize();
  return buffer(archive);
}
