import { execSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { bundle } from './bundle.js';
import { compileKernels } from './compile-kernels.js';
import { prune } from './prune.js';

rmSync('dist', { recursive: true, force: true });
execSync('tsc', { stdio: 'inherit' });
compileKernels();
await bundle();
prune();
chmodSync('dist/cli/main.js', 0o755);
