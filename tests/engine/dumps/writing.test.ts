import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseAllDocuments } from 'yaml';
import { perAtomColumns, perAtomValues } from '../../../engine/output/dumps/columns.ts';
import { defineDump } from '../../../engine/output/dumps/define.ts';
import { yesNo } from '../../../language/grammar/index.ts';
import { atomsOf, flight, stepsOf } from '../../support/dumps.ts';
import { failure, simulate } from '../../support/simulate.ts';

const dumped = (modify, runs, before = '') =>
  simulate(`${flight()}${before}\ndump 1 all custom 2 out id x\ndump_modify 1 ${modify}\n${runs}`).read('out');

describe('the steps that get a frame', () => {
  const CHANGING = 'run 12\ntimestep 0.002\nrun 18';

  // The first three are what LAMMPS 10 Sep 2025 writes.
  test.each([
    ['every/time 0.0125', '', CHANGING, [0, 3, 5, 8, 10, 14, 20, 26]],
    ['every/time v_when first yes', 'variable when equal 1.5*(time+dt)', CHANGING, [0, 2, 5, 9, 29]],
    ['skip v_odd', 'variable odd equal step%4', 'run 12', [0, 4, 8, 12]],
    ['every/time 0.1', '', 'run 60\nrun 40', [0, 20, 40, 60, 80, 100]],
    ['every/time 0.001', '', 'run 3', [0, 1, 2, 3]],
    ['every v_s', 'variable s equal stagger(10000,100)', 'run 20100', [100, 10000, 10100, 20000, 20100]],
  ])('with %s', (modify, before, runs, steps) => expect(stepsOf(dumped(modify, runs, before))).toEqual(steps));

  test('with a dump that is made and removed in a loop', () => {
    const { directory } = simulate(`${flight()}label again
variable i loop 2
dump 1 all custom 10 out.*.bin id x
run 10
undump 1
run 90
next i
jump SELF again`);
    expect(fs.readdirSync(directory).sort()).toEqual(['out.0.bin', 'out.10.bin', 'out.100.bin', 'out.110.bin']);
  });
});

test('a frame has the positions of free flight', () => {
  const atoms = atomsOf(
    simulate(`${flight()}dump 1 all custom 20 out id x xu ix\ndump_modify 1 sort id\nrun 20`).read('out'),
  );
  expect(atoms.slice(3, 5)).toEqual([
    { id: 1, x: 1.5, xu: 5.5, ix: 1 },
    { id: 2, x: 1.8, xu: 1.8, ix: 0 },
  ]);
});

test.each([
  ['custom 1 out id x y', 'colname 1 ID colname -1 last colname x X', 'ID X last'],
  ['custom 1 out id x y', 'colname 1 ID colname default', 'id x y'],
  ['atom 1 out', 'image yes colname -1 turns colname x X', 'id type X ys zs ix iy turns'],
  ['atom 1 out', 'colname x X scale no', 'id type x y z'],
])('dump %s with %s has the columns %s', (dump, modify, names) => {
  const text = simulate(`${flight()}dump 1 all ${dump}\ndump_modify 1 ${modify}\nrun 0`).read('out');
  expect(text).toContain(`\nITEM: ATOMS ${names}\n`);
});

test('types are written as their labels', () => {
  const run = simulate(`${flight()}labelmap atom 1 Na+ 2 Cl-
write_dump all custom a typelabel modify header no sort 1
write_dump all xyz b modify types labels time yes`);
  expect(run.read('a')).toBe('Na+\nNa+\nCl-\n');
  expect(run.read('b')).toBe('3\n Atoms. Timestep: 0 Time: 0.000000\nCl- 3.5 1 2\nNa+ 2 0.5 3\nNa+ 3 3.5 4\n');
});

test('a YAML parser reads dump yaml', () => {
  const run = simulate(`${flight('prism 0 4 -1 4 0 12 1 0 0.5')}compute v all property/atom vx vy
thermo 4
thermo_style custom step ke c_thermo_temp[1]
dump 1 all yaml 2 out.yaml id element x c_v[2]
dump_modify 1 thermo yes time yes units yes sort id element No "it's"
run 4`);
  const frames = parseAllDocuments(run.read('out.yaml'), { version: '1.1' }).map((frame) => frame.toJS());
  expect(frames.map((frame) => 'thermo' in frame)).toEqual([true, false, true]);
  expect(frames[2]).toEqual({
    creator: 'LAMMPS',
    timestep: 4,
    units: 'lj',
    time: 0.02,
    natoms: 3,
    boundary: [...'pppppp'],
    thermo: [{ keywords: ['Step', 'KinEng', 'c_thermo_temp[1]'] }, { data: Object.values(run.rows[1]) }],
    box: [
      [0, 5],
      [-1, 4.5],
      [0, 12],
      [1, 0, 0.5],
    ],
    keywords: ['id', 'element', 'x', 'c_v[2]'],
    data: [
      [1, "it's", 3.9, 1],
      [2, 'No', 1.96, 0],
      [3, 'No', 3, 10],
    ],
  });
});

test('a style of a plugin is told the size of each frame before its data', () => {
  const calls = [];
  const run = simulate(flight());
  const style = defineDump({
    name: 'sizes',
    summary: 'For this test.',
    args: { values: perAtomValues },
    shares: ['thresh'],
    modify: { loud: yesNo('to be loud') },
    create: ({ values }, context) => ({
      columns: perAtomColumns(values, context),
      ownsFile: true,
      modify: (setting) => calls.push(setting),
      begin: ({ rowCount, columnCount, fileName }) => calls.push({ rowCount, columnCount, fileName }),
      write: ({ values }) => calls.push([...values]),
    }),
  });
  run.world.catalog.add(style);
  run.run('dump 1 all sizes 10 out.%.* id vy\ndump_modify 1 loud yes thresh vy > 0 sort id\nrun 0');
  expect(calls).toEqual([
    { kind: 'loud', value: true },
    { rowCount: 2, columnCount: 2, fileName: 'out.0.0' },
    [1, 1, 3, 10],
  ]);
  expect(fs.existsSync(path.join(run.directory, 'out.0.0'))).toBe(false);
});

test('the frames before an error are in the file', () => {
  const run = simulate(
    `${flight()}variable bad equal 1/(step-4)\nthermo_style custom v_bad\nthermo 1\ndump 1 all atom 1 out\ndump_modify 1 flush no`,
  );
  expect(() => run.run('run 10')).toThrow(/zero/);
  expect(stepsOf(run.read('out'))).toEqual([0, 1, 2, 3]);
});

test('a keyword that a format has no place for gets a warning', () => {
  const { warnings } = simulate(`${flight()}dump 1 all xyz 1 out\ndump_modify 1 units yes`);
  expect(warnings).toMatchObject([{ message: 'The keyword units has no effect on dump style xyz.' }]);
});

const CUSTOM = 'dump 1 all custom 1 out id x\n';

test.each([
  ['dump 1 all custom 1 out id xx', 'xx', /no per-atom property xx/],
  ['dump 1 all custom 1 out q', 'q', /have no q/],
  ['dump 1 all custom 1 out c_thermo_temp', 'c_thermo_temp', /not one value for each atom/],
  ['dump 1 all custom 0 out id', '0', /at least 1/],
  ['dump 1 all custom 1 out typelabel\nrun 0', 'typelabel', /type 1 has no label/],
  ['dump 1 all atom 1 nowhere/out\nrun 0', 'nowhere/out', /folder does not exist/],
  ['dump 1 all atom 1 out.zst', 'out.zst', /does not have .zst compression/],
  ['dump 1 all atom/gz 1 out', 'out', /must end in .gz/],
  ['dump 1 all xtc 1 out', 'xtc', /does not have the dump style xtc/],
  ['dump 1 all yaml 1 out.% id', 'out.%', /cannot write a file for each process/],
  ['dump 1 all cfg 1 out mass type xs ys zs', 'out', /needs a \*/],
  ['dump 1 all cfg 1 out.* id type xs ys zs', 'id', /must begin with mass/],
  ['dump 1 all dcd 1 out\ndump_modify 1 every/time 1\nrun 0', 'dcd', /one fixed interval/],
  ['dump 1 all dcd 1 out\nrun 0\ncreate_atoms 1 single 1 1 1\nrun 1', 'dcd', /began with 3 atoms/],
  ['dump 1 all netcdf 1 out x\ndump_modify 1 thresh x < 3.55\nrun 1', 'dump', /have 9 values of coordinates/],
  ['dump 1 all netcdf 1 out x\ndump_modify 1 append yes\nrun 0', 'out', /no such file/],
  [`${CUSTOM}${CUSTOM}`, '1', /already a dump 1/],
  [`${CUSTOM}dump_modify 1 scale no`, 'scale', /no keyword scale/],
  [`${CUSTOM}dump_modify 1 sort 3`, '3', /from 1 to 2/],
  [`${CUSTOM}dump_modify 1 colname y Y`, 'y', /no column y/],
  [`${CUSTOM}dump_modify 1 element C`, 'element', /each of the 2 atom types/],
  [`${CUSTOM}dump_modify 1 nfile 2`, 'nfile', /needs a %/],
  [`${CUSTOM}dump_modify 1 format float %d`, '%d', /one conversion like %g/],
  [`${CUSTOM}dump_modify 1 format line %d\nrun 0`, 'dump', /for 1 values, but each row has 2/],
  [`${CUSTOM}dump_modify 1 format 2 %s\nrun 0`, 'x', /cannot be printed with %s/],
  [`${CUSTOM}variable n equal 5\ndump_modify 1 every v_n\nrun 9`, 'v_n', /must give a step after 5/],
  ['compute k all ke/atom\ndump 1 all custom 1 out c_k\nuncompute k\nrun 0', 'c_k', /no compute k/],
  ['compute k all pe/atom\nwrite_dump all custom out c_k', 'write_dump', /only during or after a run/],
])('%j is refused', (commands, underlined, message) => {
  expect(failure(flight() + commands)).toMatchObject({ underlined, message: expect.stringMatching(message) });
});
