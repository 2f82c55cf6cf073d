import { createReadStream, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { InputError } from '../../common/errors.js';
import { isArtifact } from '../../store/artifact.js';
import { CHUNK_BYTES, HEAD_BYTES, type Source } from './source.js';

function fileSource(path: string, bytes: number, named: boolean): Source {
  return {
    name: path,
    fileName: basename(path),
    folder: dirname(path),
    named,
    bytes,
    head: () => buffer(createReadStream(path, { end: HEAD_BYTES - 1 })),
    async *chunks(advance) {
      for await (const chunk of createReadStream(path, { highWaterMark: CHUNK_BYTES })) {
        yield chunk;
        advance(chunk.length);
      }
    },
  };
}

/** The files that the paths stand for, each once. Folders are read in order of name, without hidden files and artifacts. */
export function listSources(paths: readonly string[]): Source[] {
  const seen = new Set<string>();
  const visit = (path: string, named: boolean): Source[] => {
    const stats = statSync(path);
    if (!stats.isFile() && !stats.isDirectory()) {
      if (named)
        throw new InputError(
          `${path} is a pipe or a device, and input is read more than once. Save it to a file first.`,
        );
      return [];
    }
    const real = realpathSync(path);
    if (seen.has(real)) return [];
    seen.add(real);
    if (stats.isFile()) return [fileSource(path, stats.size, named)];
    if (!named && isArtifact(path)) return [];
    const names = readdirSync(path).filter((name) => !name.startsWith('.'));
    return names.sort().flatMap((name) => visit(join(path, name), false));
  };
  return paths.flatMap((path) => visit(path, true));
}
