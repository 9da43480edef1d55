// `npm start [-- FILE or FOLDER]`: installs what is missing, builds, and opens the IDE.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { installAndBuild, installSqlite, node, ROOT } from './bootstrap.mjs';

const DOWNLOAD_MILLISECONDS = 180_000;

/** Electron's package comes without its binary. One attempt is made to fetch it; a browser serves just as well. */
function fetchElectron() {
  const folder = path.join(ROOT, 'node_modules', 'electron');
  const tried = path.join(folder, '.download-tried');
  const headless = process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY;
  if (headless || fs.existsSync(tried) || fs.existsSync(path.join(folder, 'path.txt'))) return;
  fs.writeFileSync(tried, '');
  console.log('Downloading Electron.');
  if (!node(path.join(folder, 'install.js'), [], { stdio: 'ignore', timeout: DOWNLOAD_MILLISECONDS })) {
    console.log('That failed, so Lampion opens in your browser. To try again, run `npx install-electron`.');
  }
}

installAndBuild('--no-types');
installSqlite();
fetchElectron();
// npm has moved to the package's root, but the user's paths are relative to where they were.
process.chdir(process.env.INIT_CWD ?? '.');
// Without arguments, `lampion` would take a pipe on standard input for a script.
if (process.argv.length === 2) process.argv.push('open');
await import(pathToFileURL(path.join(ROOT, 'dist', 'cli.js')));
