// `npm run reference`: writes docs/reference/ from the declarations. tests/language/reference.test.ts fails when it is stale.
import { build } from 'esbuild';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildKernels } from './build-kernels.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
await buildKernels();

const contents = `
  import { builtinDefinitions } from './engine/builtins.ts';
  import { referencePages } from './language/service/reference.ts';
  import { Vocabulary } from './language/service/vocabulary.ts';
  export const pages = referencePages(new Vocabulary(builtinDefinitions()));`;
const outfile = 'dist/reference.mjs';
await build({
  stdin: { contents, resolveDir: '.' },
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
});
const { pages } = await import(`../${outfile}`);
fs.rmSync(outfile);

fs.rmSync('docs/reference', { recursive: true, force: true });
fs.mkdirSync('docs/reference');
for (const [name, text] of pages) fs.writeFileSync(`docs/reference/${name}`, text);
