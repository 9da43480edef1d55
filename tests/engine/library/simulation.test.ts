import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ScriptError, Simulation, UnsupportedError } from '../../../engine/library/index.ts';
import {
  defineCompute,
  defineFix,
  defineThermoKeyword,
  defineThermoStyle,
  number,
} from '../../../engine/library/plugin.ts';
import { crystal, melt, scratch } from '../../support/simulate.ts';

function open(script = '', options = {}) {
  const sim = new Simulation({ directory: scratch(), threads: 1, screen() {}, ...options });
  onTestFinished(() => sim.close());
  sim.command(script);
  return sim;
}

const ONE_ATOM =
  'region box block 0 9 0 9 0 9\ncreate_box 1 box\ncreate_atoms 1 single 1 1 1\nmass 1 2\nfix 1 all nve\n';

test('a function called every 50 steps collects the rows that the notebook shows', () => {
  const sim = open(`${melt()}thermo 50`);
  expect(sim.lastThermo()).toBeUndefined();
  const rows = [];
  sim.cmd.fix('myfix', 'all', 'python/invoke', 50, 'end_of_step', (own) => rows.push(own.lastThermo()));
  sim.cmd.run(250);
  expect(rows.map(({ Step }) => Step)).toEqual([0, 50, 100, 150, 200]);
  expect(Object.keys(rows[1])).toEqual(['Step', 'Temp', 'E_pair', 'E_mol', 'TotEng', 'Press']);
  expect(rows[1].Temp).toBeCloseTo(0.70303849, 8);
  expect(sim.lastThermo().TotEng).toBeCloseTo(-4.6327373, 7);
  sim.command('unfix myfix\nrun 50');
  expect(rows).toHaveLength(5);
  expect(sim.runs.map(({ thermo }) => thermo.Step)).toEqual([
    [0, 50, 100, 150, 200, 250],
    [250, 300],
  ]);
  sim.cmd.clear();
  expect([sim.lastThermo(), sim.runs.length]).toEqual([undefined, 2]);
});

test('a force added after the others accelerates the atom', () => {
  const sim = open(ONE_ATOM);
  sim.cmd.fix('push', 'all', 'invoke', 1, 'post_force', ({ atoms }) => (atoms[0].force = [4, 0, 0]));
  sim.cmd.run(200);
  expect(sim.atoms[0].velocity[0]).toBeCloseTo(2, 12);
  expect(sim.atoms[0].position[0]).toBeCloseTo(2, 12);
});

test('a called function can end the run, but cannot start another or be asynchronous', () => {
  const sim = open(ONE_ATOM);
  const invoke = (callback) => {
    sim.cmd.fix('f', 'all', 'invoke', 5, 'end_of_step', callback);
    sim.cmd.run(20);
  };
  expect(() => invoke(() => sim.cmd.run(1))).toThrow('run cannot be executed during a run.');
  expect(() => invoke(() => sim.close())).toThrow('cannot be closed during its run');
  expect(() => invoke(async () => {})).toThrow('asynchronous');
  expect(() => invoke(() => JSON.parse('{'))).toThrow(SyntaxError);
  expect(() => invoke('named')).toThrow('named is not a function.');
  invoke(() => sim.cmd.timer('timeout', 0));
  expect(sim.eval('step')).toBe(25);
});

test('the state is described', () => {
  const sim = open(`boundary p p fs\n${melt(2)}group low id 1:5\ncompute k low temp\ndump d low atom 5 out.dump`);
  expect(sim.system).toMatchObject({ ntypes: 1, xlo: 0, pair_style: 'lj/cut', boundaries: ['p', 'p', 'fs'] });
  expect(sim.system.xhi).toBeCloseTo(2 * Math.cbrt(4 / 0.8442), 12);
  expect(sim.communication).toMatchObject({ nprocs: 1, nthreads: 1 });
  expect(sim.groups).toEqual(['all', 'low']);
  expect(sim.fixes).toEqual([{ name: '1', style: 'nve', group: 'all' }]);
  expect(sim.computes.at(-1)).toEqual({ name: 'k', style: 'temp', group: 'low' });
  expect(sim.dumps).toEqual([{ name: 'd', style: 'atom', group: 'low' }]);
});

test('variables are read and assigned in their own style', () => {
  const sim = open(
    `${crystal(1)}variable a index 2
    variable s string hello
    variable e equal v_a*3
    variable v vector [1,2]
    variable p atom id^2
    variable n loop 10 pad`,
    { variables: { given: [5, 6] } },
  );
  const values = () => Object.fromEntries(Object.entries(sim.variables).map(([name, { value }]) => [name, value]));
  expect(values()).toEqual({ given: 5, a: 2, s: 'hello', e: 6, v: [1, 2], p: [1, 4, 9, 16], n: '01' });
  const { a, s, v, p, n } = sim.variables;
  a.value = 4;
  s.value = `it's "#1"`;
  v.value = [3, 4, 5];
  p.value = 'id+v_e';
  expect(values()).toMatchObject({ a: 4, s: `it's "#1"`, e: 12, v: [3, 4, 5], p: [13, 14, 15, 16] });
  expect(() => (n.value = 3)).toThrow('cannot be assigned');
});

test('an atom is followed through sorting, and knows when it has gone', () => {
  const sim = open(melt(4));
  const atom = sim.atoms[200];
  sim.cmd.run(5);
  expect(sim.atoms.map(({ id }) => id)).toEqual(Array.from({ length: 256 }, (_, k) => k + 1));
  expect(atom).toMatchObject({ id: 201, type: 1, mass: 1, charge: undefined });
  expect(atom.position).toEqual(['x', 'y', 'z'].map((axis) => sim.eval(`${axis}[201]`)));
  expect(() => (atom.position[0] = 1)).toThrow(TypeError);
  expect(() => (atom.velocity = [1, NaN, 0])).toThrow('must be 3 numbers');
  sim.command('group one id 201\ndelete_atoms group one compress no');
  expect(() => atom.position).toThrow('Atom 201 no longer exists.');
});

test('moving an atom in two dimensions changes the energy as the potential says', () => {
  const sim = open(`dimension 2
    region box block 0 9 0 9 -0.5 0.5
    create_box 1 box
    create_atoms 1 single 1 1 0
    create_atoms 1 single 5 5 0
    mass 1 1
    pair_style lj/cut 2.5
    pair_coeff 1 1 1 1
    run 0`);
  sim.atoms[1].position = [1 + 2 ** (1 / 6), 1];
  sim.cmd.run(0, 'pre', false);
  expect(sim.eval('pe*atoms')).toBeCloseTo(-1, 12);
});

test('errors are typed and placed, and the simulation goes on after them', () => {
  const directory = scratch({ 'bad.in': 'variable kept equal 1\nmass 1 heavy\n' });
  const sim = open(melt(), { directory });
  expect(() => sim.file('bad.in')).toThrow(
    expect.objectContaining({
      name: 'ScriptError',
      place: expect.objectContaining({ file: 'bad.in', line: 2, column: 8 }),
    }),
  );
  expect(() => sim.file('none.in')).toThrow(ScriptError);
  expect(() => sim.cmd.run_style('respa', 2, 2)).toThrow(UnsupportedError);
  expect(() => sim.eval('1/0')).toThrow(ScriptError);
  expect(() => sim.cmd.print('a\nshell touch b')).toThrow('line break');
  expect(() => sim.cmd.run(undefined)).toThrow(TypeError);
  expect(sim.command('print $(v_kept)\nquit\nprint no')).toBe('1\n');
  sim.cmd.run(50);
  expect(sim.lastThermo().Temp).toBeCloseTo(0.70303849, 8);
  sim.close();
  expect(() => sim.command('')).toThrow('has been closed');
});

test('simulations in one process share nothing', () => {
  const directory = scratch();
  const [first, second] = [open(melt(), { directory }), open(melt(3, 3), { directory })];
  first.command('shell mkdir sub\nshell cd sub\nshell putenv ONLY_FIRST=1\nvariable own index 1');
  for (let piece = 0; piece < 3; piece++) for (const sim of [first, second]) sim.cmd.run(20, 'pre no');
  second.command('variable e getenv ONLY_FIRST\nprint "[$e]" file here.txt');
  expect(fs.readFileSync(path.join(directory, 'here.txt'), 'utf8')).toBe('[]\n');
  expect(second.variables.own).toBeUndefined();
  expect(first.lastThermo()).toEqual(open(`${melt()}run 60`).lastThermo());
});

test('warnings are not lost when nothing is printed', () => {
  const emit = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  onTestFinished(() => emit.mockRestore());
  open(`${crystal(1)}run 1`, { screen: undefined });
  expect(emit.mock.calls[0][0]).toContain("atoms won't move");
});

test('plugins add a compute, a thermo keyword and a thermo style, to one simulation', () => {
  const plugins = [
    defineCompute({
      name: 'scaled/count',
      summary: '',
      args: { factor: number('factor', { above: 0 }) },
      create: ({ factor }, { group }) => ({ scalar: { extensive: false, value: () => factor * group.count } }),
    }),
    defineThermoKeyword({
      name: 'twice',
      header: 'Twice',
      summary: '',
      extensive: true,
      value: ({ atoms }) => 2 * atoms.count,
    }),
    defineThermoStyle({
      name: 'csv',
      summary: '',
      args: {},
      create: () => ({
        columns: ['step', 'twice'],
        layout: {
          formats: { integer: '%d', float: '%.1f' },
          header: (columns) => `${columns.map(({ name }) => name)}\n`,
          row: ({ cells }) => `${cells}\n`,
          footer: () => 'end\n',
        },
      }),
    }),
  ];
  const sim = open(`${melt(2)}compute c all scaled/count 0.5\nthermo_style csv`, { plugins });
  expect(sim.cmd.run(3)).toContain('\nStep,Twice\n0,2.0\n3,2.0\nend\nLoop time');
  expect(sim.eval('c_c+twice')).toBe(18);
  expect(() => sim.command('compute d all scaled/count -1')).toThrow(
    'The factor must be greater than 0, but it is -1.',
  );
  expect(() => open(`${crystal(1)}thermo_style csv`)).toThrow('There is no thermo style csv.');
  const taken = defineFix({ name: 'nve', summary: '', args: {}, create: () => ({}) });
  expect(() => open('', { plugins: [taken] })).toThrow('There is already a fix style nve.');
});
