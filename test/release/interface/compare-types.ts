import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { PREAMBLE, usesOf } from './user-program.js';

const TSC = fileURLToPath(new URL('bin/tsc', import.meta.resolve('typescript/package.json')));
const FLAGS = '--noEmit --strict --skipLibCheck --module nodenext --target es2023 --lib es2023 --pretty false';

/** The places of the record that no longer compile against a package's entry, each with the compiler's reason. */
export function brokenTypes(record, entry) {
  const head = [`import * as now from ${JSON.stringify(entry)};`, ...PREAMBLE];
  const uses = usesOf(record);
  const folder = mkdtempSync(join(tmpdir(), 'oddpath-types-'));
  try {
    writeFileSync(join(folder, 'uses.mts'), [...head, ...uses.map(([, code]) => `${code};`)].join('\n'));
    const { status, stdout, stderr } = spawnSync(process.execPath, [TSC, ...FLAGS.split(' '), 'uses.mts'], {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    const errors = [...stdout.matchAll(/^uses\.mts\((\d+),\d+\): error (.*)/gm)];
    if (status !== 0 && errors.length === 0) throw new Error(`The compiler failed: ${stdout}${stderr}`);
    return Object.fromEntries(
      errors.map(([, line, reason]) => [uses[line - 1 - head.length]?.[0] ?? 'import', reason]),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
