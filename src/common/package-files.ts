import { createRequire } from 'node:module';

/** A file of the package. Source, built module and bundled chunk all lie two folders below its root. */
export function packageFile(path: string): URL {
  return new URL(`../../${path}`, import.meta.url);
}

/** Workers and kernels load from the build, also where the source itself runs, as in tests. */
export function builtFile(path: string): URL {
  return packageFile(`dist/${path}`);
}

export const VERSION: string = createRequire(import.meta.url)('../../package.json').version;
