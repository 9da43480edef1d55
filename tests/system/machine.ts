// A stranger's machine: a Node of a given version, and folders outside the checkout.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'vitest';
import { LAMMPS_TEMPERATURE, melt } from '../e2e/scripts.ts';
import { scratchFolder } from '../main/scratch.ts';
import { Served } from '../support/served.ts';

export const LONG = { timeout: 1_200_000 };

const NODE_PACKAGES = { 20: 'node@20.19.0', 24: 'node@24.11.0' };

export class Machine {
  /** Without what `npm run` has added, by which an install could lean on the checkout. */
  env = {
    ...Object.fromEntries(
      Object.entries(process.env).filter(
        ([name]) => !/^(npm_(?!config_(registry|cache)$)|NODE_(ENV|PATH)$|INIT_CWD$)/.test(name),
      ),
    ),
    PATH: process.env.PATH?.split(delimiter)
      .filter((folder) => !/node_modules|node-gyp-bin/.test(folder))
      .join(delimiter),
    LAMPION_HOME: scratchFolder(),
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
    npm_config_fund: 'false',
    // Else better-sqlite3 12 would first look for a binary outside the registry.
    npm_config_build_from_source: 'true',
  };

  /** Puts that Node first on the path, with its own headers for what is compiled. */
  static async withNode(major: 20 | 24) {
    const machine = new Machine();
    let node = process.execPath;
    if (!process.versions.node.startsWith(`${major}.`)) {
      const folder = project();
      await machine.run(folder, 'npm', 'install', NODE_PACKAGES[major]);
      node = join(folder, 'node_modules/node/bin/node');
      const [headers] = fs
        .readdirSync(folder, { recursive: true })
        .filter((name) => name.endsWith('include/node/node.h'));
      machine.env.npm_config_nodedir = join(folder, headers, '../../..');
    }
    machine.env.PATH = dirname(node) + delimiter + machine.env.PATH;
    expect(await machine.run('.', 'node', '--version')).toMatch(`v${major}.`);
    return machine;
  }

  /** Returns what it printed. A failure has all of its output in the message. */
  async run(cwd: string, program: string, ...args: string[]) {
    try {
      return (await promisify(execFile)(program, args, { cwd, env: this.env, maxBuffer: Infinity })).stdout;
    } catch (error) {
      throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
    }
  }

  /** Tries each part that loads a dependency or a file of its own. */
  async expectWorking(lampion: string[]) {
    const folder = scratchFolder();
    const script = melt(
      'run 100',
      'write_dump all image a.png type type',
      'write_dump all image a.jpg type type',
      'write_dump all atom a.gz',
    );
    fs.writeFileSync(join(folder, 'in.melt'), script);
    expect(await this.run(folder, ...lampion, '-in', 'in.melt', '--threads', '2')).toMatch(/^ +100 +0\.72628044 /m);
    expect(fs.readdirSync(folder)).toEqual(['a.gz', 'a.jpg', 'a.png', 'in.melt', 'log.lammps']);
    await this.run(folder, ...lampion, 'check', 'in.melt');

    const served = await new Served(this.env.LAMPION_HOME, folder, lampion, this.env).connect();
    const page = await (await fetch(served.url)).text();
    const files = [...page.matchAll(/(?:src|href)="(.*?)"/g)].map(([, name]) => name);
    expect(files).toContain('window.js');
    for (const name of files) expect((await fetch(served.url + name, { method: 'HEAD' })).status).toBe(200);
    const { examples, notices } = await served.call('start');
    expect([examples.length > 0, notices]).toEqual([true, []]);
    await served.call('startLanguage');
    const { id, status } = await served.ended(await served.startRun(script));
    expect(status).toBe('finished');
    await served.end();
    const csv = await this.run(folder, ...lampion, 'history', 'export', String(id));
    expect(Number(csv.split('\n')[3].split(',')[1])).toBeCloseTo(LAMMPS_TEMPERATURE[100], 7);
  }
}

/** An empty npm project. */
export function project() {
  const folder = scratchFolder();
  fs.writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  return folder;
}
