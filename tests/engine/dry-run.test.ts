import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { Engine } from '../../engine/engine.ts';
import { READY } from '../support/scripts.ts';
import { scratch } from '../support/simulate.ts';

const SYSTEM = `${READY}create_atoms 1 single 5 5 5\ncreate_atoms 2 single 9 5 5\n`;

function dryRun(text, files = {}) {
  const directory = scratch(files);
  const seen = { steps: [], warnings: [], screen: '' };
  const observer = {
    thermoRow: ([step]) => seen.steps.push(step),
    warning: ({ message }) => seen.warnings.push(message),
    screen: (lines) => (seen.screen += lines),
    fileWritten: (file) => seen.warnings.push(`wrote ${file}`),
  };
  const engine = new Engine({ directory, threads: 1, dry: true, observer });
  try {
    expect([...engine.execute({ name: 'in.test', text })]).not.toContain('shell');
  } finally {
    engine.close();
  }
  const left = fs.readdirSync(directory).map((name) => [name, fs.readFileSync(path.join(directory, name), 'utf8')]);
  return { ...seen, left: Object.fromEntries(left) };
}

test('every run is set up, no atom moves, and no way of writing leaves or changes a file', () => {
  const styles = [
    'atom',
    'xyz',
    'dcd',
    'netcdf 1 d.nc id x y z',
    'custom 1 d.gz id',
    'image 1 d*.png type type size 8 8',
  ];
  const dumps = styles.map((style, k) => `dump d${k} all ${style.includes(' ') ? style : `${style} 1 d.${style}`}`);
  const files = { 'kept.txt': 'as it was', 'd.dcd': 'as it was', 'a.data': 'as it was' };
  const { steps, warnings, left, screen } = dryRun(
    `${SYSTEM}${dumps.join('\n')}
    log other.log
    print a append kept.txt
    fix p all print 1 b file p.txt
    fix a all ave/time 1 1 1 c_thermo_temp file a.txt ave running overwrite
    restart 1 periodic.*
    velocity all set 1 0 0
    run 1000000
    run 1000000 start 1000000 stop 3000000 every 1 NULL
    minimize 0 0 1000 1000
    print "x is $(x[1])"
    shell rm kept.txt
    write_data a.data nocoeff
    write_restart a.restart
    clear
    units real
    read_data a.data
    print "$(atoms) atoms"`,
    files,
  );
  expect(left).toEqual(files);
  expect(new Set(steps)).toEqual(new Set([0, 1000000, 2000000]));
  expect(screen).toMatch(/x is 5\n[^]*2 atoms\n/);
  expect(warnings).toEqual(['A dry run does not execute shell commands.']);
});

test('it meets the errors of the set-up, a missing folder among them', () => {
  expect(() => dryRun(`${SYSTEM}fix b all langevin v_T 1 1 1\nrun 10`)).toThrow(/no variable T/);
  expect(() => dryRun(`${SYSTEM}write_data results/a.data`)).toThrow(/folder does not exist/);
  expect(dryRun(`${SYSTEM}shell mkdir results\nwrite_data results/a.data`).left).toEqual({});
});

test('a loop that waits for a result is ended', () => {
  const { warnings } = dryRun(`${SYSTEM}label again\nrun 10\nif "$(x[1]) == 5" then "jump SELF again"`);
  expect(warnings).toEqual([expect.stringMatching(/ends here, after 50 runs/)]);
});
