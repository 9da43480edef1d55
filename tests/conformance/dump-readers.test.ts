// Debian's LAMMPS writes neither of these formats, so their own readers judge them.
import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { atomsOf, flight } from '../support/dumps.ts';
import { simulate } from '../support/simulate.ts';

const TILTED = flight('prism 0 4 -1 4 0 12 3 0 0');
const EXACT =
  'dump exact all custom 10 exact.dump id x y z xu yu zu vx\ndump_modify exact sort id format float %.17g\n';

const near = (values, digits = 5) => values.map((value) => expect.closeTo(value, digits));
const columns = (run, ...names) => atomsOf(run.read('exact.dump')).flatMap((atom) => names.map((name) => atom[name]));

describe('dump netcdf, as ncdump reads it', () => {
  function ncdump({ directory }, name) {
    const text = execFileSync('ncdump', ['-p', '9,17', name], { cwd: directory, encoding: 'utf8' });
    const [header, data] = text.split(/^data:$/m);
    const values = [...data.matchAll(/^ (\S+) =([^;]*);/gm)].map(([, variable, list]) => [
      variable.replaceAll('\\', ''),
      list.split(',').map((word) => (/^\s*["_]/.test(word) ? word.trim() : Number(word))),
    ]);
    return { header, ...Object.fromEntries(values) };
  }

  test('has the atoms, the cell and the thermo output of each frame', () => {
    const run = simulate(`${TILTED}${EXACT}compute v all property/atom vx vy
thermo 10
thermo_style custom step temp c_thermo_temp[1]
dump 1 all netcdf 10 a.nc id type x y z vx c_v[*]
dump_modify 1 thermo yes
run 20`);
    const file = ncdump(run, 'a.nc');
    expect(file.header).toContain(':Conventions = "AMBER"');
    expect(file.header).toContain('float coordinates(frame, atom, spatial)');
    expect(file.header).toMatch(/time:scale_factor = 0.00499999989f/);
    expect(file).toMatchObject({
      spatial: ['"xyz"'],
      cell_angular: ['"alpha"', '"beta"', '"gamma"'],
      time: [0, 10, 20],
      Step: [0, 10, 20],
      Temp: near(
        run.rows.map((row) => row.Temp),
        3,
      ),
      'c_thermo_temp[1]': near(
        run.rows.map((row) => row['c_thermo_temp[1]']),
        3,
      ),
      id: columns(run, 'id'),
      coordinates: near(columns(run, 'x', 'y', 'z')),
      velocities: columns(run, 'vx').flatMap((vx) => [expect.closeTo(vx, 4), '_', '_']),
    });
    expect(file.c_v.filter((_, k) => k % 2 === 0)).toEqual(near(columns(run, 'vx'), 4));
    expect(file.cell_origin.slice(0, 3)).toEqual([0, -1, 0]);
    expect(file.cell_lengths.slice(0, 3)).toEqual(near([4, Math.sqrt(34), 12]));
    expect(file.cell_angles.slice(0, 3)).toEqual(near([90, 90, (Math.atan2(5, 3) * 180) / Math.PI], 4));
  });

  test('keeps all digits with double yes, and writes a file a frame with *', () => {
    const run = simulate(`${TILTED}${EXACT}dump 1 all netcdf 10 a.*.nc x y z\ndump_modify 1 double yes\nrun 10`);
    expect([0, 10].flatMap((step) => ncdump(run, `a.${step}.nc`).coordinates)).toEqual(columns(run, 'x', 'y', 'z'));
  });

  test.each([
    ['', [0, 10, 20, 20, 30]],
    ['at -1', [0, 10, 20, 30]],
    ['at 1', [20, 30, 20]],
  ])('appends %s', (at, steps) => {
    const start = 'dump 1 all netcdf 10 a.nc x y z\n';
    const run = simulate(`${TILTED}${start}run 20\nundump 1\n${start}dump_modify 1 append yes ${at}\nrun 10`);
    expect(ncdump(run, 'a.nc').time).toEqual(steps);
  });

  test('appends to a file that the NetCDF library has rewritten in an older format', () => {
    const start = (name) => `dump 1 all netcdf 10 ${name} x y z\n`;
    const run = simulate(`${TILTED}${EXACT}${start('a.nc')}run 5\nundump 1`);
    execFileSync('nccopy', ['-k', '64-bit-offset', 'a.nc', 'b.nc'], { cwd: run.directory });
    run.run(`${start('b.nc')}dump_modify 1 append yes\nrun 5`);
    expect(ncdump(run, 'b.nc').coordinates).toEqual(near(columns(run, 'x', 'y', 'z')));
  });
});

test('dump dcd, as MDTraj reads it, has the positions and the cell of each frame', () => {
  const run = simulate(
    `${TILTED}${EXACT}dump 1 all dcd 10 a.dcd\ndump 2 all dcd 10 b.dcd\ndump_modify 2 unwrap yes\nrun 20\nrun 20`,
  );
  const program = `import json, mdtraj
frames = [[part.flatten().tolist() for part in mdtraj.open(name).read()] for name in ('a.dcd', 'b.dcd')]
json.dump(frames, open('frames.json', 'w'))`;
  execFileSync('/usr/bin/python3', ['-c', program], { cwd: run.directory });
  const [[positions, lengths, angles], [unwrapped]] = JSON.parse(run.read('frames.json'));
  expect(positions).toEqual(near(columns(run, 'x', 'y', 'z')));
  expect(unwrapped).toEqual(near(columns(run, 'xu', 'yu', 'zu')));
  expect(unwrapped).not.toEqual(positions);
  expect(lengths.slice(0, 3)).toEqual(near([4, Math.sqrt(34), 12]));
  expect(angles.slice(0, 3)).toEqual(near([90, 90, (Math.atan2(5, 3) * 180) / Math.PI], 4));
});
