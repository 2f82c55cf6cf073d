// Loading hundreds of small modules takes longer than most commands do, so the command is bundled. The library is not.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';

const ENTRIES = ['cli/main', 'cli/process/watchdog', 'pipeline/run/step-worker', 'pipeline/spread/chunk-server'];
/** These find files of their own at run time. */
const LEFT_OUTSIDE = ['tinypool', 'bullmq', 'ioredis', 'linkedom'];

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[sc]e|notice)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8'));
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

export async function bundle() {
  const { output } = await build({
    input: Object.fromEntries(ENTRIES.map((entry) => [entry, `dist/${entry}.js`])),
    platform: 'node',
    external: LEFT_OUTSIDE,
    // Like every module, a chunk lies two folders below the package's root, from where it finds the kernels.
    output: {
      dir: 'dist',
      chunkFileNames: 'chunks/[name]-[hash].js',
      minify: { compress: true, mangle: false, codegen: { asciiOnly: true } },
      comments: false,
    },
  });
  const modules = output.flatMap((chunk) => chunk.moduleIds ?? []).map((id) => id.replaceAll('\\', '/'));
  const folders = new Set(modules.flatMap((id) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(id)?.[0] ?? []));
  writeFileSync(
    'dist/chunks/NOTICES.txt',
    [...folders]
      .sort()
      .map(noticeOf)
      .join(`\n\n${'='.repeat(80)}\n\n`),
  );
}
