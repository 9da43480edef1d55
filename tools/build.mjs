// Builds everything into dist/. With --no-types it leaves out the library's .d.ts files, which take the longest.
import { build } from 'esbuild';
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { buildKernels } from './build-kernels.mjs';
import { buildWindow } from './build-window.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

/** The library's declarations. Checking them is left to `npm run typecheck`. */
function buildTypes() {
  const args = ['node_modules/typescript/bin/tsc', '-p', 'engine/library/tsconfig.types.json'];
  return promisify(execFile)(process.execPath, args);
}

await buildKernels();
// Chunks are named by their contents, so old ones would pile up.
fs.rmSync('dist', { recursive: true, force: true });

await Promise.all([
  build({
    entryPoints: {
      cli: 'main/cli/main.ts',
      'engine-process': 'main/runs/embedded/process.ts',
      library: 'engine/library/index.ts',
      plugin: 'engine/library/plugin.ts',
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
  process.argv.includes('--no-types') || buildTypes(),
]);
