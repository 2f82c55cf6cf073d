// Finds which keys a pipeline may hold, and what its variables and references come to.
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const STAGE_KEYS = ['each', 'when', 'print', 'only-if-needed'];

/** Why a stage with these keys is refused, if it is. `when` leaves it out, so its keys are checked but need no values. */
export async function refusalOf({ folder, run }, command, keys) {
  const probe = { ...Object.fromEntries(keys.map((key) => [key, ''])), run: command, when: 'false' };
  const stages = { probe, other: { run: 'generate', kind: 'planted' } };
  writeFileSync(join(folder, 'keys.yaml'), JSON.stringify({ stages }));
  return (await run('status keys.yaml')).failure;
}

/** For each command that can be a stage, those of its positionals and flags that are keys too. */
export async function findStageKeys(sandbox, commands) {
  const found = {};
  for (const [command, { positionals, flags }] of Object.entries(commands)) {
    if (await refusalOf(sandbox, command, [])) continue;
    const names = [
      ...positionals.map(({ name }) => name),
      ...Object.keys(flags).map((flag) => flag.replace(/^-+/, '')),
    ];
    found[command] = [];
    for (const key of [...names, ...STAGE_KEYS])
      if (!(await refusalOf(sandbox, command, [key]))) found[command].push(key);
  }
  return found;
}

/** Runs each command line on forms.yaml. The names of the files that it leaves show how its references were filled. */
export async function readForms({ folder, run }, lines) {
  const forms = {};
  for (const line of lines) {
    const { stdout, failure } = await run(line);
    if (failure) {
      forms[line] = { failure };
      continue;
    }
    const built = join(folder, 'built/forms');
    const paths = readdirSync(built, { recursive: true }).filter((path) => !/^(runs|\.)/.test(path));
    forms[line] = {
      stages: paths.flatMap((path) => /^([^/]+)\/manifest\.json$/.exec(path)?.[1] ?? []).sort(),
      files: paths
        .filter((path) => path.endsWith('.csv'))
        .map((path) => path.replace(/\d{4}-\d\d-\d\d/, 'DATE'))
        .sort(),
      headings: stdout.split('\n').filter((printed) => printed.startsWith('Heading')),
    };
    rmSync(built, { recursive: true });
  }
  return forms;
}
