// Runs electron-builder and Forge for Linux on a stand-in for Electron, which has its fuses and nothing else.
import fs from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { PNG } from 'pngjs';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { ROOT } from '../../main/installation.ts';
import { LONG, Machine, project } from './machine.ts';

const read = (...path: string[]) => fs.readFileSync(join(...path), 'utf8');
const { scripts, main, files } = JSON.parse(read(ROOT, 'package.json'));
const TOOLS = `${scripts.package} ${scripts.installers}`.match(/\S+@\d+\.\d+\.\d+/g);
const ELECTRON = JSON.parse(read(ROOT, 'node_modules/electron/package.json')).version;

/** As Electron's manual has it: a marker, the format's version, a count, and a digit for each fuse. */
const FUSE_MARKER = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09';
const DEFAULT_FUSES = '101100011';
/** Off: running as Node, NODE_OPTIONS, --inspect, privileges for file:. On: only the asar is loaded, and checked. */
const OUR_FUSES = '000011001';

/** A copy of the package with its dependencies, in a folder that has the tools. */
async function layOut(machine: Machine) {
  const tools = project();
  const app = join(tools, 'app');
  for (const name of [
    ...files.filter((name) => !name.startsWith('!')),
    'package.json',
    'package-lock.json',
    'LICENSE',
    'electron-builder.yml',
    'forge.config.ts',
    'main',
  ]) {
    fs.cpSync(join(ROOT, name), join(app, name), { recursive: true });
  }
  await machine.run(tools, 'npm', 'install', '--ignore-scripts', ...TOOLS);
  await machine.run(app, 'npm', 'ci', '--omit=dev', '--ignore-scripts');
  // Forge looks for every package that is declared, and of those for development it needs only Electron's version.
  const manifest = { ...JSON.parse(read(app, 'package.json')), devDependencies: { electron: ELECTRON } };
  fs.writeFileSync(join(app, 'package.json'), JSON.stringify(manifest));
  fs.mkdirSync(join(app, 'node_modules/electron'));
  fs.writeFileSync(
    join(app, 'node_modules/electron/package.json'),
    JSON.stringify({ name: 'electron', version: ELECTRON }),
  );
  const standIn = {
    electron: Buffer.from(FUSE_MARKER + DEFAULT_FUSES),
    version: Buffer.from(ELECTRON),
    'resources/': Buffer.alloc(0),
  };
  fs.writeFileSync(join(tools, `electron-v${ELECTRON}-linux-${process.arch}.zip`), zipSync(standIn));
  return { tools, app };
}

async function expectSoundProgram(machine: Machine, tools: string, program: string) {
  expect(read(program, 'lampion')).toBe(FUSE_MARKER + OUR_FUSES);
  const asar = join(program, 'resources/app.asar');
  const app = project();
  await machine.run(tools, 'npx', '--no', 'asar', 'extract', asar, app);
  const packed = fs.readdirSync(app, { recursive: true });
  expect(fs.readdirSync(app)).toEqual(['LICENSE', 'dist', 'node_modules', 'package.json', 'resources']);
  expect(packed).toEqual(expect.arrayContaining([main, 'dist/preload.cjs', 'resources/icons/icon.png']));
  expect(packed.filter((name) => /\.map$|^dist\/types|sqlite3\.c$|^node_modules\/electron$/.test(name))).toEqual([]);
  const binaries = packed.filter((name) => name.endsWith('.node'));
  expect(binaries).toContain(`node_modules/better-sqlite3/prebuilds/linux-${process.arch}.node`);
  expect(binaries.filter((name) => !fs.existsSync(join(`${asar}.unpacked`, name)))).toEqual([]);
  // Node 24 stands in for Electron's own Node.
  await machine.expectWorking(['node', join(app, 'dist/cli.js')]);
}

it('both packagers take their configuration and pack a program that works', LONG, async () => {
  const machine = await Machine.withNode(24);
  const { tools, app } = await layOut(machine);

  // It checks all of its configuration against its schema, that for the other systems too.
  await machine.run(app, '../node_modules/.bin/electron-builder', '--linux', '--dir', `-c.electronDist=${tools}`);
  const [unpacked] = fs.readdirSync(join(app, 'release')).filter((name) => name.endsWith('unpacked'));
  await expectSoundProgram(machine, tools, join(app, 'release', unpacked));

  fs.renameSync(join(app, 'forge.config.ts'), join(tools, 'ours.ts'));
  fs.writeFileSync(
    join(app, 'forge.config.ts'),
    `import type { ForgeConfig } from '@electron-forge/shared-types';
     import ours from '../ours.ts';
     export default { ...ours, packagerConfig: { ...ours.packagerConfig, electronZipDir: ${JSON.stringify(tools)} } } satisfies ForgeConfig;`,
  );
  const tsc = '--noEmit --strict --skipLibCheck --module nodenext --allowImportingTsExtensions forge.config.ts';
  await machine.run(app, join(ROOT, 'node_modules/.bin/tsc'), ...tsc.split(' '));
  await machine.run(app, '../node_modules/.bin/electron-forge', 'package');
  await expectSoundProgram(machine, tools, join(app, `out/Lampion-linux-${process.arch}`));
});

it('the installers have their targets, the association and an icon that is large enough for a Mac', () => {
  const { icon, linux, mac, win, fileAssociations } = parse(read(ROOT, 'electron-builder.yml'));
  expect([linux.target, mac.target, win.target].flat()).toEqual(['AppImage', 'deb', 'dmg', 'nsis']);
  expect(fileAssociations).toMatchObject([{ ext: 'lmp', mimeType: expect.any(String) }]);
  const { width, height } = PNG.sync.read(fs.readFileSync(join(ROOT, icon)));
  expect([width >= 512, height]).toEqual([true, width]);
});
