import { z } from 'zod';
import { InputError } from '../../common/errors.js';
import { tableOf } from '../../common/table.js';
import { counted } from '../../common/units.js';
import { described, text } from '../../stage/options/kinds.js';
import { findArtifacts, verifyArtifact } from '../../store/artifacts/verify.js';
import { defineCommand } from '../command.js';

export const verifyCommand = defineCommand({
  name: 'verify',
  summary: 'Check every artifact below a folder against its checksums',
  examples: ['verify artifacts'],
  yieldsRows: true,
  options: z.object({ dir: described(text.default('artifacts'), 'The folder to check', { positional: true }) }),
  async run({ dir }, terminal) {
    const artifacts = findArtifacts(dir);
    if (artifacts.length === 0) throw new InputError(`There is no artifact below ${dir}. Check the path.`);
    const progress = terminal.reporter.progress('Verifying', artifacts.length, 'artifacts');
    const verdicts = artifacts.map((artifact) => {
      progress.advance(1);
      return verifyArtifact(artifact);
    });
    progress.finish();
    await terminal.show(tableOf({ artifact: 'text', state: 'text', reason: 'text' }, verdicts));
    const damaged = verdicts.filter(({ state }) => state === 'damaged');
    if (damaged.length > 0)
      throw new InputError(`${counted(damaged.length, 'artifact is', 'artifacts are')} damaged. ${damaged[0].reason}`);
    return undefined;
  },
});
