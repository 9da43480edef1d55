// What `npm start`, `npm test` and `npm pack` share. It imports only Node's own modules, as nothing else may be installed yet.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

function readJson(file) {
  const absolute = path.join(ROOT, file);
  return fs.existsSync(absolute) ? JSON.parse(fs.readFileSync(absolute, 'utf8')) : undefined;
}

/** Runs a script with this Node, in the repository's root, and says whether it succeeded. */
export function node(script, args = [], options = {}) {
  return spawnSync(process.execPath, [script, ...args], { cwd: ROOT, stdio: 'inherit', ...options }).status === 0;
}

export function fail(message) {
  console.error(`ERROR: ${message}`);
  process.exit(1);
}

function checkNode() {
  const needed = readJson('package.json').engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(needed, 'en', { numeric: true }) < 0) {
    fail(`Lampion needs Node ${needed} or later, and this is ${process.versions.node}.`);
  }
}

function isInstalled() {
  const { packages } = readJson('package-lock.json');
  return Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies }).every(
    (name) => readJson(`node_modules/${name}/package.json`)?.version === packages[`node_modules/${name}`].version,
  );
}

/** No dependency needs its install script, and npm would run node-gyp, which needs Python, for SQLite's ready binary. */
const INSTALL_FLAGS =
  '--include=dev --ignore-scripts --global=false --dry-run=false --no-audit --no-fund --loglevel=error';

/** Writes to standard error only, as `npm pack` answers on standard output. */
export function installAndBuild(...buildFlags) {
  checkNode();
  if (!isInstalled()) {
    console.error('Installing the dependencies. This is needed only once.');
    const npm = process.env.npm_execpath ?? fail('Run this through npm, or run `npm install` first.');
    const command = fs.existsSync(path.join(ROOT, 'node_modules')) ? 'install' : 'ci';
    if (!node(npm, [command, ...INSTALL_FLAGS.split(' ')], { stdio: ['ignore', 2, 2] })) {
      fail('The dependencies could not be installed.');
    }
  }
  if (!node('tools/build.mjs', buildFlags)) fail('The build failed.');
}

export function installSqlite() {
  node('tools/sqlite-node20/install.mjs');
}
