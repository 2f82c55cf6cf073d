import { execSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { bundle } from './bundle.js';
import { prune } from './prune.js';

const KERNEL_FLAGS = [
  '-O3 --converge --noAssert --runtime stub --enable simd,threads',
  '--importMemory --sharedMemory --initialMemory 1 --maximumMemory 65536',
].join(' ');

rmSync('dist', { recursive: true, force: true });
execSync('tsc', { stdio: 'inherit' });
execSync(`asc src/kernels/assembly/index.ts --outFile dist/kernels/kernels.wasm ${KERNEL_FLAGS}`, { stdio: 'inherit' });
await bundle();
prune();
chmodSync('dist/cli/main.js', 0o755);
