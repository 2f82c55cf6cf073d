import { lstatSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../../common/errors.js';

/** The nearest of a path and its parents that exists, with its links followed. */
function realStart(path: string): string {
  return lstatSync(path, { throwIfNoEntry: false }) ? realpathSync(path) : realStart(dirname(path));
}

/** Refuses a path that leads out of `root`, itself or by a link. `root` is a real path. */
export function assertBelow(root: string, path: string): void {
  const way = relative(root, realStart(resolve(path)));
  if (resolve(path) === path && way.split(sep)[0] !== '..' && !isAbsolute(way)) return;
  throw new InputError(
    `${path} is outside the worker's root, ${root}. Move it there, or start the worker with another --root.`,
  );
}

/** The same, for a file or for a folder and all that it holds. */
export function assertAllBelow(root: string, path: string, seen: Set<string> = new Set()): void {
  assertBelow(root, path);
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory() || seen.has(realpathSync(path))) return;
  seen.add(realpathSync(path));
  for (const name of readdirSync(path)) assertAllBelow(root, join(path, name), seen);
}
