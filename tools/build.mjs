// Builds everything into dist/.
import { build } from 'esbuild';
import { fileURLToPath } from 'node:url';
import { buildKernels } from './build-kernels.mjs';
import { buildWindow } from './build-window.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

await buildKernels();

await Promise.all([
  build({
    entryPoints: {
      cli: 'main/cli/main.ts',
      'engine-process': 'main/runs/embedded/process.ts',
      desktop: 'main/desktop/main.ts',
    },
    outdir: 'dist',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    packages: 'external',
    sourcemap: true,
  }),
  buildWindow(),
]);
