import { expect, it } from 'vitest';
import { launch } from '../../support/command.js';
import { ROOT } from '../../support/files.js';

it('gives the rows of an undisturbed night after stops at random moments and a full disk', async () => {
  const { code, stdout, stderr } = await launch(process.execPath, ['scripts/soak.js', '--stops', 6], { cwd: ROOT })
    .ended;
  expect(code, stderr).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ stops: 6, 'runs on a full disk': expect.any(Number) });
});
