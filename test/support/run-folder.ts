import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Vitest's global setup: a folder for what the test files share, which lasts for one run. */
export function setup(project) {
  const folder = mkdtempSync(join(tmpdir(), 'oddpath-shared-'));
  project.provide('runFolder', folder);
  return () => rmSync(folder, { recursive: true, force: true });
}
