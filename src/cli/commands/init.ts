import { constants, copyFileSync, existsSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../common/errors.js';
import { packageFile } from '../../common/package-files.js';
import { described, text } from '../../stage/options/kinds.js';
import { defineCommand } from '../command.js';

const USUAL_NAME = 'pipeline.yaml';

export const initCommand = defineCommand({
  name: 'init',
  summary: 'Write a starter pipeline, which runs as it is',
  examples: ['init', 'init jobs/orders.yaml'],
  yieldsRows: false,
  options: z.object({
    path: described(text.default(USUAL_NAME), `The YAML file to write, or a folder for ${USUAL_NAME}`, {
      positional: true,
    }),
  }),
  async run({ path }, terminal) {
    const file = /\.ya?ml$/i.test(path) ? path : join(path, USUAL_NAME);
    if (existsSync(file)) throw new InputError(`Will not replace ${file}. Name another file, or move it away.`);
    mkdirSync(dirname(file), { recursive: true });
    copyFileSync(packageFile('pipelines/starter.yaml'), file, constants.COPYFILE_EXCL);
    terminal.reporter.note(`Wrote ${file}. Try it with \`oddpath run ${file}\`, and then point it at your own data.`);
    return undefined;
  },
});
