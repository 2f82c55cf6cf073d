import { join } from 'node:path';
import { expect, it } from 'vitest';
import { launch } from '../support/command.js';
import { ROOT, scratchFolders } from '../support/files.js';

const scratch = scratchFolders();

it('has a check that finds imports which point up or close a circle, and files in a pure layer', async () => {
  const folder = scratch({
    'graph/a.ts': "import { b } from '../store/b.js';\nimport { c } from '../common/c.js';",
    'methods/deep/d.ts': "await import('node:fs');",
    'query/syntax/e.ts': "import type { F } from '../plan/f.js';",
    'stages/diff/run.ts': "import { g } from '../info/run.js';",
    'common/h.ts': "import type { I } from './i.js';",
    'common/i.ts': "await import('./h.js');",
  });
  const { code, stderr } = await launch(process.execPath, [join(ROOT, 'scripts/check-imports.js'), folder]).ended;
  expect([code, ...stderr.trim().split('\n').sort()]).toEqual([
    1,
    'a circle: common/h.ts -> common/i.ts -> common/h.ts',
    'graph/a.ts: graph may not import ../store/b.js',
    'methods/deep/d.ts: methods/deep may not import node:fs',
    'query/syntax/e.ts: query/syntax may not import ../plan/f.js',
    'stages/diff/run.ts: stages/diff may not import ../info/run.js',
  ]);
});
