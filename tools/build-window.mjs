// Builds what runs in the window: the page, into one flat folder, and Electron's preload script.
import { build } from 'esbuild';

export function buildWindow() {
  return Promise.all([
    build({
      entryPoints: { window: 'renderer/main.tsx', index: 'renderer/index.html', icon: 'resources/icons/icon.svg' },
      outdir: 'dist/window',
      assetNames: '[name]',
      loader: { '.html': 'copy', '.svg': 'copy', '.woff2': 'file' },
      bundle: true,
      splitting: true,
      minify: true,
      format: 'esm',
      target: ['chrome123', 'firefox128', 'safari17.5'],
    }),
    build({
      entryPoints: ['main/desktop/preload.ts'],
      outfile: 'dist/preload.cjs',
      bundle: true,
      format: 'cjs',
      external: ['electron'],
    }),
  ]);
}
