import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LogParser } from '../../../main/tables/lammps-log.ts';
import { simulate } from '../../support/simulate.ts';

function parse(...chunks: string[]) {
  const tables = [];
  const parser = new LogParser({
    header: (columns) => tables.push({ names: columns.map(({ name }) => name).join(' '), columns, rows: [] }),
    row: (values) => tables.at(-1).rows.push(values),
  });
  for (const chunk of chunks) parser.push(chunk);
  parser.end();
  return tables;
}

const brief = (...chunks: string[]) => parse(...chunks).map(({ names, rows }) => [names, ...rows]);

const MEMORY = 'Per MPI rank memory allocation (min/avg/max) = 3.062 | 3.062 | 3.062 Mbytes';
const LOG = `units real
1 2 3
${MEMORY}
WARNING: Something early (src/fix.cpp:1)
Step Temp v_a 
       0          300 -0.011819516 
1 2 3
WARNING: Bond atom missing 1 2 (src/a.cpp:2)
SHAKE stats (type/ave/delta/count) on step 10
     4 1.11 1e-06 9
      10         -nan         -inf 
Loop time of 3.3294e-05 on 1 procs for 10 steps with 20 atoms
       1            2            3 
${MEMORY}
---------------- Step       20 ----- CPU =      0.0000 (sec) ----------------
TotEng   =        16.9788 KinEng   =        16.9916 Temp     =       300.0174 
T = 5
---------------- Step       30 ----- CPU =      0.0000 (sec) ----------------
TotEng   =        16.9789 KinEng   =        16.9920 Temp     =       300.0249 
Loop time of 1.5849e-05 on 1 procs for 10 steps with 20 atoms
---
keywords: ['Step', 'it''s', ]
data:
  - [30, 1e-3, ]
WARNING: Late
  - [40, nan, ]
...
Loop time of 1
${MEMORY}
  Time/ps   Heat
   0.5   7
Loop time of 1
  Time/ps   Heat
   0.6   8`;
const TABLES = [
  ['Step Temp v_a', [0, 300, -0.011819516], [10, NaN, -Infinity]],
  ['Step TotEng KinEng Temp', [20, 16.9788, 16.9916, 300.0174], [30, 16.9789, 16.992, 300.0249]],
  ["Step it's", [30, 0.001], [40, NaN]],
  ['Time/ps Heat', [0.5, 7]],
  ['Time/ps Heat', [0.6, 8]],
];

test('the three layouts are read, whatever stands between their rows', () => {
  expect(brief(LOG)).toEqual(TABLES);
  expect(parse(LOG)[1].columns[1]).toEqual({ name: 'TotEng', keyword: 'etotal', integer: false, unit: 'kcal/mol' });
});

test('neither line endings nor where the chunks are cut change anything', () => {
  const cuts = fc.array(fc.nat(LOG.length), { maxLength: 40 });
  const property = fc.property(cuts, fc.constantFrom('\n', '\r\n', '\r'), (places, ending) => {
    const text = `\ufeff${LOG.replaceAll('\n', ending)}`;
    const ends = [...places.sort((a, b) => a - b), Infinity];
    expect(brief(...ends.map((end, i) => text.slice(ends[i - 1] ?? 0, end)))).toEqual(TABLES);
  });
  fc.assert(property, { seed: 1 });
});

test('a row that a crash cut short is left out', () => {
  expect(brief(LOG.slice(0, LOG.indexOf('         -inf')))).toEqual([TABLES[0].slice(0, 2)]);
  expect(brief(LOG.slice(0, LOG.indexOf(' KinEng   =        16.9920')))[1]).toEqual(TABLES[1].slice(0, 2));
});

test.each(['one', 'multi', 'yaml'])("the engine's own %s output gives back its rows", (layout) => {
  const { screen, rows } = simulate(`lattice fcc 0.8
    region r block 0 2 0 2 0 2
    create_box 1 r
    create_atoms 1 box
    mass 1 1
    velocity all create 1 1
    fix 1 all nve
    thermo_style custom step temp ke press
    thermo_modify line ${layout} format float %.17g
    thermo 2
    run 4
    run 2 pre no post no`);
  const tables = parse(screen);
  expect(tables).toHaveLength(2);
  expect(tables.flatMap((table) => table.rows.map((row) => row.slice(-4)))).toEqual(rows.map(Object.values));
  expect(tables[0].columns.slice(-3).map(({ unit }) => unit)).toEqual(['ε/kB', 'ε/atom', 'ε/σ³']);
});
