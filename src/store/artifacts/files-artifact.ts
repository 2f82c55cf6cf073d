import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { checksumOf } from './artifact.js';
import type { Manifest, Provenance, StoredFile } from './manifest.js';
import { filesBelow, publishArtifact } from './publish.js';

/** The `contents` of an artifact that is plain files. */
export interface FilesContents {
  readonly command: string;
  /** The main file. */
  readonly output: string;
  /** Whether the stage found something to alert for. */
  readonly alert?: boolean;
}

interface Filled {
  readonly contents: FilesContents;
  readonly sources?: Record<string, string>;
  /** Of the main file. */
  readonly rows?: number;
}

function describeFile(folder: string, path: string, rows: number | null): StoredFile {
  const descriptor = openSync(join(folder, path), 'r');
  try {
    return { path, rows, ...checksumOf(descriptor) };
  } finally {
    closeSync(descriptor);
  }
}

/** Publishes whatever `fill` writes into a folder as one artifact, so that the files are replaced together. */
export function publishFiles(
  path: string,
  provenance: Provenance,
  fill: (draft: string) => Promise<Filled>,
): Promise<Manifest> {
  return publishArtifact(path, 'files', provenance, async (draft) => {
    const { contents, sources = {}, rows = null } = await fill(draft);
    return {
      contents,
      sources,
      files: filesBelow(draft).map((file) => describeFile(draft, file, file === contents.output ? rows : null)),
    };
  });
}
