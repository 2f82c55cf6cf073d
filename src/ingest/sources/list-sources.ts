import { createReadStream } from 'node:fs';
import { basename, dirname } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { type ListedFile, listFiles } from './list-files.js';
import { CHUNK_BYTES, HEAD_BYTES, type Source } from './source.js';

function fileSource({ path, bytes, named }: ListedFile): Source {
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

export function listSources(paths: readonly string[]): Source[] {
  return listFiles(paths).map(fileSource);
}
