// Fails where a folder of src/ imports one that stands above it, or where the pure layers touch files or the terminal.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

const LAYERS = [
  'index.ts',
  'cli',
  'library',
  'pipeline',
  'stages',
  'report',
  'experiments',
  'ingest',
  'evaluate',
  'query',
  'methods',
  'indexes',
  'store',
  'graph',
  'kernels',
  'common',
];
const PURE = ['methods', 'graph', 'kernels'];
const IMPURE_MODULES = /^(node:(fs|readline|tty|child_process)|yargs|cli-progress)\b/;
/** It reads the compiled kernels. */
const KERNEL_LOADER = join('kernels', 'kernels.ts');

const source = process.argv[2] ?? 'src';
const layerOf = (path) => path.split(sep)[0];

function faultsOf(file) {
  const own = layerOf(file);
  if (!LAYERS.includes(own)) return [`${file}: ${own} is not among the layers`];
  const imports = [...readFileSync(join(source, file), 'utf8').matchAll(/(?:\bfrom |\bimport[( ])'([^']+)'/g)];
  return imports.flatMap(([, module]) => {
    const isAllowed = module.startsWith('.')
      ? LAYERS.indexOf(layerOf(relative('.', join(dirname(file), module)))) >= LAYERS.indexOf(own)
      : !(PURE.includes(own) && file !== KERNEL_LOADER && IMPURE_MODULES.test(module));
    return isAllowed ? [] : `${file}: ${own} may not import ${module}`;
  });
}

const faults = readdirSync(source, { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .flatMap(faultsOf);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
