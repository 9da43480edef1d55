// better-sqlite3 13 comes ready-made, but needs Node-API 10 (Node 22.14). For an older Node this installs version 12,
// which is compiled on the spot. As a dependency it would be compiled on every Node, since npm cannot make one conditional.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCE = fileURLToPath(new URL('.', import.meta.url));
/** main/history/sqlite.ts looks here. npm leaves folders that start with a dot alone. */
const TARGET = path.join(SOURCE, '../../node_modules/.sqlite-node20');
const FILES = ['package.json', 'package-lock.json'];

/** Settings of the install that runs this script, which must not reach the one that it starts. */
const OUTER_SETTING =
  /^npm_config_(global|location|(local_)?prefix|dry_run|package_lock|workspaces?|(allow|ignore)_scripts)$/i;

function works() {
  const read = (folder) => fs.readFileSync(path.join(folder, 'package-lock.json'), 'utf8');
  if (!fs.existsSync(path.join(TARGET, 'package-lock.json')) || read(TARGET) !== read(SOURCE)) return false;
  // In a process of its own, as Windows could not replace a binary that this one had loaded.
  return (
    spawnSync(process.execPath, ['-e', "new (require('./node_modules/better-sqlite3'))(':memory:')"], { cwd: TARGET })
      .status === 0
  );
}

function install() {
  console.error(`Compiling SQLite for Node ${process.versions.node}. This takes a minute, and is needed only once.`);
  fs.mkdirSync(TARGET, { recursive: true });
  for (const name of FILES) fs.copyFileSync(path.join(SOURCE, name), path.join(TARGET, name));
  const inherited = Object.entries(process.env).filter(([name]) => !OUTER_SETTING.test(name));
  // -O1 compiles in a third of the time of -O3, and History waits for the disk, not for SQLite's code.
  const env = { CFLAGS: '-O1', CXXFLAGS: '-O1', JOBS: 'max', ...Object.fromEntries(inherited) };
  spawnSync('npm ci --no-audit --no-fund --loglevel=error', { cwd: TARGET, env, shell: true, stdio: ['ignore', 2, 2] });
}

/** npm sets this in the passing clone in which it builds a package that is installed from Git. */
const isPassingClone = '_PACOTE_NO_PREPARE_' in process.env;

if (Number(process.versions.napi) < 10 && !isPassingClone && !works()) {
  install();
  // The command line and the library do without SQLite, so the install goes on.
  if (!works()) console.error('WARNING: SQLite could not be compiled. The IDE needs Node 22.14, or a C++ compiler.');
}
