import fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../../main/installation.ts';
import { LAMMPS_TEMPERATURE, melt } from '../e2e/scripts.ts';
import { scratchFolder } from '../main/scratch.ts';
import { LONG, Machine, project } from './machine.ts';

const SOURCES = {
  async 'the tarball'(machine: Machine) {
    const folder = scratchFolder();
    return join(folder, (await machine.run(ROOT, 'npm', 'pack', '--silent', '--pack-destination', folder)).trim());
  },
  /** This is the last commit, without changes since. */
  Git: () => `git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`,
};

const LIBRARY_USER = `import { Simulation } from 'lampion';
  import { defineFix } from 'lampion/plugin';
  const sim = new Simulation();
  sim.command(${JSON.stringify(melt('run 100'))});
  console.log(typeof defineFix, sim.lastThermo().Temp.toFixed(8));
  sim.close();`;

describe.each([20, 24] as const)('on Node %i', (major) => {
  // An install from Git builds everything anew, which takes minutes.
  const sources = major > 20 || process.env.LAMPION_ALL_INSTALLS ? Object.keys(SOURCES) : ['the tarball'];
  it.each(sources)('an install from %s gives the command, the IDE and the library', LONG, async (source) => {
    const machine = await Machine.withNode(major);
    const lacksTools = major > 20;
    if (lacksTools) {
      // Each notes that it was called, and fails.
      const tool = join(scratchFolder(), 'tool');
      fs.writeFileSync(tool, `#!/bin/sh\ntouch '${machine.env.LAMPION_HOME}/compiled'\nexit 1\n`, { mode: 0o755 });
      Object.assign(machine.env, { CC: tool, CXX: tool, MAKE: tool, NODE_GYP_FORCE_PYTHON: tool });
    }
    const folder = project();
    await machine.run(folder, 'npm', 'install', await SOURCES[source](machine));
    if (lacksTools) expect(fs.readdirSync(machine.env.LAMPION_HOME)).toEqual([]);

    await machine.expectWorking([join(folder, 'node_modules/.bin/lampion')]);
    fs.writeFileSync(join(folder, 'user.js'), LIBRARY_USER);
    expect(await machine.run(folder, 'node', 'user.js')).toBe(`function ${LAMMPS_TEMPERATURE[100]}\n`);
    const installed = join(folder, 'node_modules/lampion');
    const { exports } = JSON.parse(fs.readFileSync(join(installed, 'package.json'), 'utf8'));
    for (const entry of ['.', './plugin']) expect(fs.existsSync(join(installed, exports[entry].types))).toBe(true);
  });
});
