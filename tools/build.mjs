// Builds everything into dist/. With --no-types it leaves out the library's .d.ts files, which take the longest.
// What is up to date is not built again.
import { build } from 'esbuild';
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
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

function buildPrograms() {
  return build({
    entryPoints: {
      cli: 'main/cli/main.ts',
      'engine-process': 'main/runs/embedded/process.ts',
      'reader-process': 'main/viewer/reader-process.ts',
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
  });
}

/** Changes with any file that goes into the build. */
function fingerprint() {
  const inFolder = (folder) => fs.readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`);
  const files = [
    ...['language', 'engine', 'main', 'renderer', 'resources', 'tools'].flatMap(inFolder),
    ...fs.readdirSync('.').filter((name) => /^(package|tsconfig).*\.json$/.test(name)),
  ];
  const hash = createHash('sha256');
  for (const file of files.sort()) {
    if (fs.statSync(file, { throwIfNoEntry: false })?.isFile()) hash.update(file).update(fs.readFileSync(file));
  }
  return hash.digest('hex');
}

await buildKernels();
const sources = fingerprint();
const isFresh = (stamp) => fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === sources;

async function unlessFresh(stamp, make) {
  if (isFresh(stamp)) return;
  await make();
  fs.writeFileSync(stamp, sources);
}

// Chunks are named by their contents, so old ones would pile up.
if (!isFresh('dist/.programs-built')) fs.rmSync('dist', { recursive: true, force: true });
await Promise.all([
  unlessFresh('dist/.programs-built', () => Promise.all([buildPrograms(), buildWindow()])),
  process.argv.includes('--no-types') || unlessFresh('dist/.types-built', buildTypes),
]);
