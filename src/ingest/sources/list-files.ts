import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../common/errors.js';
import { isArtifact } from '../../store/artifacts/artifact.js';
import { HUDI_FOLDER } from './folders/folder.js';
import { type Volumes, volumesOf } from './volumes.js';

export interface ListedFile {
  readonly path: string;
  readonly bytes: number;
  /** Whether it was named itself, and not found in a folder. */
  readonly named: boolean;
  /** The path that was given, and by which it was found. */
  readonly root: string;
  /** Set where it is a part of one archive. Any volume stands for them all. */
  readonly volumes?: Volumes;
}

/** The files that the paths stand for, each once. Folders are read in order of name, without hidden files and artifacts. */
export function listFiles(paths: readonly string[]): ListedFile[] {
  const seen = new Set<string>();
  const visit = (path: string, root: string): ListedFile[] => {
    const named = path === root;
    const stats = statSync(path);
    if (!stats.isFile() && !stats.isDirectory()) {
      if (!named) return [];
      throw new InputError(`${path} is a pipe or a device, and input is read more than once. Save it to a file first.`);
    }
    const real = realpathSync(path);
    if (seen.has(real)) return [];
    seen.add(real);
    if (stats.isFile()) {
      const volumes = volumesOf(path);
      if (!volumes?.paths.includes(path)) return [{ path, bytes: stats.size, named, root }];
      for (const volume of volumes.paths) seen.add(realpathSync(volume));
      return volumes.paths.map((volume) => ({ path: volume, bytes: statSync(volume).size, named, root, volumes }));
    }
    if (!named && isArtifact(path)) return [];
    const names = readdirSync(path).filter((name) => !name.startsWith('.') || name === HUDI_FOLDER);
    return names.sort().flatMap((name) => visit(join(path, name), root));
  };
  return paths.flatMap((path) => visit(path, path));
}
