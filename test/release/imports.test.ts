import { join } from 'node:path';
import { expect, it } from 'vitest';
import { launch } from '../support/command.js';
import { ROOT, scratchFolders } from '../support/files.js';

const scratch = scratchFolders();

it('has a check that finds imports which point up, and files in a pure layer', async () => {
  const folder = scratch({
    'graph/a.ts': "import { b } from '../store/b.js';\nimport { c } from '../common/c.js';",
    'methods/deep/d.ts': "await import('node:fs');",
  });
  const { code, stderr } = await launch(process.execPath, [join(ROOT, 'scripts/check-imports.js'), folder]).ended;
  expect([code, ...stderr.trim().split('\n').sort()]).toEqual([
    1,
    'graph/a.ts: graph may not import ../store/b.js',
    'methods/deep/d.ts: methods may not import node:fs',
  ]);
});
