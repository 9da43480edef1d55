import fs from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { DATA_FORMATS } from '../../../main/protocol/charts/formats.ts';
import { ThermoTable } from '../../../main/protocol/thermo-table.ts';
import { FollowedFile, readTable } from '../../../main/tables/file-table.ts';
import { holdsTable } from '../../../main/tables/recognition.ts';
import { tableText } from '../../../main/tables/writers.ts';
import { scratch, simulate } from '../../support/simulate.ts';

const columnsOf = (table: ThermoTable) =>
  Object.fromEntries(table.columns.map(({ name, key }) => [name, [...table.values(key)]]));
const read = async (text: string | Buffer, name = 'table') =>
  columnsOf((await readTable(name, Buffer.from(text))).table);

const PLAIN = { Step: [0, 10, 20], Temp: [1.5, -0.25, 1234.5] };

describe('the same table', () => {
  const csv = 'Step,Temp\n0,1.5\n10,-0.25\n20,1234.5\n';
  it.each([
    ['as CSV', csv],
    ['with CR LF, a mark and no last ending', `\ufeff${csv.trim().replaceAll('\n', '\r\n')}`],
    ['with CR alone', csv.replaceAll('\n', '\r')],
    ['in UTF-16', Buffer.from(`\ufeff${csv}`, 'utf16le')],
    ['gzipped', gzipSync(csv)],
    ['from a German spreadsheet', 'sep=;\nMessung 3;\n;\nStep;Temp\n0;1,5\n10;−0,25\n\n20;1.234,5\n;\n'],
    ['quoted, with thousands', '"Step","Temp"\n"0","1.5"\n"10","-0.25"\n"20","1,234.5"\n'],
    ['with tabs and units', 'Step\tTemp\n\t(K)\n0\t1.5\n10\t-0.25\n20\t1234.5\n'],
    ['with a row of plain units', csv.replace('\n', '\n-,K\n')],
    ['in wide digits', csv.replace('1.5', '１．５')],
    ['as a log that a crash left with NULs', `LAMMPS (2 Aug 2023)\n${csv.replaceAll(',', ' ')}\0\0\0`],
    ['with blanks and decimal commas', 'Step Temp\n0 1,5\n10 -0,25\n20 1234,5\n'],
    [
      'as columns under a title',
      'Run 3 of 5\n# Step Temp\n0 1.5\n# restarted from here\n10 -0.25 # cold\n20 1.2345D3\n',
    ],
    ['from print', '# Fix print output for fix p\nStep 0, Temp = 1.5\nStep 10, Temp = -0.25\nStep 20, Temp = 1234.5\n'],
    ['from two prints', 'Step: 0\nTemp: 1.5\nStep: 10\nTemp: -0.25\nStep: 20\nTemp: 1234.5\n'],
    ['as YAML records', '---\n- {Step: 0, Temp: 1.5}\n- Step: 10\n  Temp: -0.25\n- {Temp: 1234.5, Step: 20}\n'],
    [
      'as YAML in block style',
      '---\nkeywords:\n- Step\n- Temp\ndata:\n- [0, 1.5]\n- - 10\n  - -0.25\n- [20, 1234.5]\n',
    ],
    ['as JSON columns', JSON.stringify({ title: 'melt', results: PLAIN })],
  ])('is read %s', async (_, text) => expect(await read(text)).toEqual(PLAIN));
});

it.each([
  [
    'LAMMPS (2 Aug 2023)\n# from \u22125\nStep PotEng\n0 -1\n1 \u22126.5\n',
    'line 5: Read the typographic minus sign (U+2212) as -',
  ],
  ['Step,PotEng\r\n0,-1\r\n1,\u20136.5', 'line 3: Read the typographic dash (U+2013) as -'],
  ['# Step PotEng\n0\u00a0-1\n1 -6.5\n', 'line 2: Read the typographic no-break space (U+00A0) as a plain space'],
  ['{"Step": [0, 1],\n"PotEng": [-1, "\u02d76.5"]}', 'line 2: Read the typographic minus sign (U+02D7) as -'],
])('%j is read as if it were plain, with a warning', async (text, warning) => {
  expect(await read(text)).toEqual({ Step: [0, 1], PotEng: [-1, -6.5] });
  expect((await readTable('t', Buffer.from(text))).caveat).toBe(`t ${warning} here and further on.`);
});

it('a dash in a name and a space between thousands get no warning', async () => {
  expect(
    (await readTable('t', Buffer.from('Step;g 1\u20132\n1\u00a0000;0,5\n2\u00a0000;0,7\n'))).caveat,
  ).toBeUndefined();
});

it('what is left out is named, with its line', async () => {
  const omission = async (text: string) => (await readTable('t', Buffer.from(text))).caveat;
  expect(await omission('a,b\n1,2\n3,oops\n5,6\n7,8,9\n')).toBe(
    't line 3 has oops in place of a number, which is left out. So is something in 1 more line.',
  );
  expect(await omission('a,kind,b\n1,"hot,\nreally",2\n3,cold,4\n')).toContain('has text in kind');
  expect(await omission('1 2\n3 4\n5\n')).toContain('line 3 has 1 numbers, not 2');
  expect(await omission('a,b\n1,#DIV/0!\n2,3\n4,5\n')).toContain('line 2 has #DIV/0!');
  expect(await read('a,b\n1,\n2,3\n')).toEqual({ a: [1, 2], b: [NaN, 3] });
});

it.each([
  ['t,T,rho\nps,K,g/cm^3\n1,2,3\n', ['ps', 'K', 'g/cm^3']],
  ['LAMMPS (2 Aug 2023)\nread_data melt.data\nStep Temp\n0 1.5\n', ['', 'ε/kB']],
  ['LAMMPS (2 Aug 2023)\nread_restart melt.restart\nStep Temp\n0 1.5\n', ['', '']],
])('%j has the units %j', async (text, units) => {
  const { table } = await readTable('t', Buffer.from(text));
  expect(table.columns.map(({ unit }) => unit)).toEqual(units);
});

it.each([
  ['a\tb\n1\t1,234\n2\t2,500\n', 't', 'the comma in 1,234 may mark thousands or decimals'],
  ['a: [1, 2\nb: 3\n', 't.yaml', /Cannot chart t.yaml: .* at line 2/],
  ['ITEM: TIMESTEP\n0\n', 't', 'it is a dump file'],
  ['\x01\0\0\0\0\x02', 't', 'it is a binary file'],
])('%j is refused', (text, name, message) => expect(read(text, name)).rejects.toThrow(message));

it('the files of the averaging fixes are read, and told from dumps', async () => {
  const { directory, engine } = simulate(`lattice sc 1
    region r block 0 4 0 2 0 2
    create_box 1 r
    create_atoms 1 box
    mass 1 1
    variable s equal 2*step
    variable x atom x+0.5
    compute c all chunk/atom bin/1d x -0.5 2 units box
    compute com all com
    fix 1 all ave/time 1 2 2 v_s file scalar
    fix 2 all ave/time 1 2 2 v_s file scalar.yaml
    fix 3 all ave/time 2 1 2 c_com mode vector file vector
    fix 4 all ave/time 2 1 2 c_com mode vector file vector.yaml
    fix 5 all ave/time 2 1 2 c_com mode vector file titled title1 "# a" title2 "# step n" title3 "# Row c_com"
    fix 6 all ave/histo 4 1 4 0 4 2 v_x mode vector file histo
    fix 7 all ave/chunk 4 1 4 c v_x file chunk
    fix 8 all ave/correlate 1 2 4 v_s file correlate
    fix 9 all print 2 "$(step) $s" file printed screen no
    dump a all atom 2 dump
    dump b all xyz 2 xyz
    run 4
    write_data data
    write_restart restart`);
  engine.close();
  const others = ['data', 'dump', 'restart', 'xyz'];
  expect(fs.readdirSync(directory).filter((name) => !holdsTable(join(directory, name)))).toEqual(others);
  const table = (name: string) => read(fs.readFileSync(join(directory, name)), name);
  expect(await table('scalar')).toEqual({ TimeStep: [2, 4], v_s: [3, 7] });
  expect(await table('scalar.yaml')).toEqual({ Step: [2, 4], v_s: [3, 7] });
  const centres = { Timestep: [0, 0, 0, 2, 2, 2, 4, 4, 4], c_com: [1.5, 0.5, 0.5, 1.5, 0.5, 0.5, 1.5, 0.5, 0.5] };
  expect(await table('vector.yaml')).toEqual(centres);
  for (const name of ['vector', 'titled'])
    expect(await table(name)).toEqual({ ...centres, Row: [1, 2, 3, 1, 2, 3, 1, 2, 3] });
  expect(await table('histo')).toMatchObject({ Timestep: [0, 0, 4, 4], Coord: [1, 3, 1, 3], Count: [8, 8, 8, 8] });
  const chunks = await table('chunk');
  expect([chunks.Coord1, chunks.v_x].map((column) => column.slice(0, 2))).toEqual([
    [0.5, 2.5],
    [1, 3],
  ]);
  // The means of 4 t² over t = 0..4, and of 4 t (t + 1) over t = 0..3.
  expect(await table('correlate')).toMatchObject({ TimeDelta: [0, 1, 0, 1], 'v_s*v_s': [0, 0, 24, 20] });
  expect(await table('printed')).toEqual({ 'Column 1': [0, 2, 4], 'Column 2': [0, 4, 8] });
});

it('a long file is followed as it grows, never within a number, and read afresh when it is replaced', async () => {
  const lines = (from: number, to: number) =>
    Array.from({ length: to - from }, (_, i) => `${from + i} 0.1234567890123\n`).join('');
  const path = join(scratch({ f: `# a b\n${lines(0, 60_000)}60000 12` }), 'f');
  const file = new FollowedFile(path, 'f');
  const state = async () => {
    await file.refresh(() => true);
    return [file.result.table.rowCount, columnsOf(file.result.table).b.at(-1)];
  };
  expect(await state()).toEqual([60_000, 0.1234567890123]);
  const { table } = file.result;
  fs.appendFileSync(path, '34\n');
  expect(await state()).toEqual([60_001, 1234]);
  expect(file.result.table).toBe(table);
  fs.writeFileSync(path, `# a b\n${lines(5, 70_005)}0 9\n`);
  expect(await state()).toEqual([70_001, 9]);
});

describe('exports', () => {
  const table = new ThermoTable();
  const names = ['=1+1', '<b>: "x", y'];
  const columns = names.map((name) => ({ name, keyword: name, integer: false, unit: 'Å' }));
  table.absorb({ kind: 'header', columns });
  table.absorb({ kind: 'rows', values: Float64Array.of(0.1 + 0.2, 1e-300, NaN, -Infinity) });
  table.absorb({ kind: 'header', columns: columns.slice(0, 1) });
  table.absorb({ kind: 'rows', values: Float64Array.from({ length: 10_000 }, (_, i) => i) });
  const text = (format) => [...tableText(table, format)].join('');

  it('are YAML 1.1 and JSON to other readers', () => {
    const yaml = parse(text('yaml').split('\n').slice(0, 7).join('\n'), { version: '1.1' });
    expect(yaml).toEqual({
      keywords: names,
      units: ['Å', 'Å'],
      data: [
        [0.1 + 0.2, 1e-300],
        [NaN, -Infinity],
        [0, null],
      ],
    });
    const { keywords, data } = JSON.parse(text('json'));
    expect([keywords, data.length, data[1], data.at(-1)]).toEqual([names, 10_002, ['NaN', '-Infinity'], [9999, null]]);
    expect(text('dat').split('\n')[0]).toBe(`# '=1+1 <b>:_"x",_y`);
  });

  it.each(DATA_FORMATS)('as %s open again with every digit', async (format) => {
    expect(Object.values(await read(text(format), `t.${format}`))).toEqual(Object.values(columnsOf(table)));
  });
});
