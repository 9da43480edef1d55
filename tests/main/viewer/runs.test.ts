import fs from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { Engine } from '../../../engine/engine.ts';
import { History } from '../../../main/history/history.ts';
import { LastFrames } from '../../../main/history/last-frames.ts';
import { pack, unpack } from '../../../main/protocol/wire.ts';
import { forkEngine } from '../../../main/runs/embedded/fork.ts';
import { Services } from '../../../main/services.ts';
import { withLiveSystem } from '../../../main/viewer/live-system.ts';
import { speciesOf } from '../../../main/viewer/species.ts';
import { frameOf } from '../../../main/viewer/system.ts';
import { ENDLESS, LAMMPS_TEMPERATURE, melt } from '../../e2e/scripts.ts';
import { scratchFolder } from '../scratch.ts';

const PATIENCE = { timeout: 60_000 };

function connect() {
  const services = new Services({ home: scratchFolder(), spawnEngine: forkEngine });
  const folder = scratchFolder();
  services.open(folder);
  const replies = new Map();
  const connection = services.connect((message) => replies.set(unpack(message).id, unpack(message)));
  onTestFinished(() => (connection.close(), services.close()));
  let calls = 0;
  const call = async (method: string, input: unknown) => {
    const id = ++calls;
    await connection.receive(pack({ id, method, input }));
    if (replies.get(id).kind === 'refusal') throw new Error(replies.get(id).message);
    return replies.get(id).result;
  };
  const ended = () => expect.poll(async () => (await call('listRuns', { limit: 1 }))[0].status, PATIENCE);
  return { call, folder, ended, look: (source, wish = {}) => call('look', { source, wish }) };
}

/** Of 256 atoms of mass 1, from their kinetic energies. */
const temperature = (energies) => (2 * energies.reduce((sum, energy) => sum + energy, 0)) / (3 * 255);

it('looking at every value on every step leaves the rows as they are, bit for bit', () => {
  const text = melt(
    'fix bath all langevin 1 1 1 5',
    'compute pe all pe/atom',
    'compute stress all stress/atom NULL',
    'compute cna all cna/atom 1.4',
    'compute moved all displace/atom',
    'compute bins all chunk/atom bin/1d x lower 0.25 units reduced ids once',
    'fix mean all ave/atom 2 2 4 c_pe',
    'variable kick atom random(-1,1,7)',
    'fix push all addforce v_kick 0 0',
    'thermo 5',
    'run 45',
  );
  const rowsOf = (looks: boolean) => {
    const [rows, seen] = [[], new Set()];
    const engine = new Engine({
      directory: scratchFolder(),
      log: null,
      threads: 1,
      observer: { thermoRow: (row) => rows.push(row) },
    });
    for (const checkpoint of engine.execute({ name: 'in', text })) {
      const frame = looks && withLiveSystem(engine.session, (system) => frameOf(system, { atom: 1, value: 'c_pe' }));
      if (frame && checkpoint === 'step') for (const [name] of frame.atom.properties) seen.add(name);
    }
    engine.close();
    return { rows, seen: [...seen] };
  };
  const { rows, seen } = rowsOf(true);
  expect(rows).toEqual(rowsOf(false).rows);
  expect(seen).toEqual(expect.arrayContaining(['c_pe', 'c_stress[6]', 'c_cna', 'c_moved[4]', 'f_mean', 'v_kick']));
  expect(seen).not.toContain('c_bins');
});

it('a run gives ever newer frames, and those of a fix only on its own steps', async () => {
  const { call, look, ended } = connect();
  const { id } = await call('startRun', { name: 'in', text: melt('fix mean all ave/atom 1 7 7 x', ENDLESS) });
  const source = { kind: 'run', id };
  await expect.poll(async () => (await look(source)).frame?.step, PATIENCE).toBeGreaterThan(0);
  let [known, step] = ['', 0];
  for (let round = 0; round < 3; round++) {
    const { frame, version } = await look(source, { value: 'f_mean', known });
    expect([frame.step > step, frame.step % 7, frame.value.values.length]).toEqual([true, 0, 256]);
    [known, step] = [version, frame.step];
  }
  const waiting = look(source, { known });
  await call('stopRun', { id });
  await waiting;
  await ended().toBe('stopped');
});

it('History keeps the last frame with its values, and lists the files of atoms', async () => {
  const { call, look, ended } = connect();
  const text = melt(
    'compute ke all ke/atom',
    'dump one all atom 25 one.dump',
    'dump many all xyz 5 many.*.xyz',
    'fix words all print 10 "words" file words.txt',
    'run 50',
    'write_data end.data',
  );
  const { id } = await call('startRun', { name: 'in', text });
  await ended().toBe('finished');
  const { frame } = await look({ kind: 'run', id }, { value: 'c_ke' });
  expect([frame.step, temperature(frame.value.values)]).toEqual([50, expect.closeTo(LAMMPS_TEMPERATURE[50], 6)]);
  const outputs = await call('listOutputs', { id });
  expect(outputs.map(({ name }) => name)).toEqual(['one.dump', 'many.*.xyz', 'end.data']);
  expect((await look({ kind: 'output', id, entry: outputs[1].entry })).position.count).toBe(11);
});

it("a run's dump is given the bonds, groups and elements that it does not hold", async () => {
  const { call, look, ended } = connect();
  const text = [
    'units real\natom_style bond\nregion cell block 0 9 0 9 0 9',
    'create_box 2 cell bond/types 1 extra/bond/per/atom 1 extra/special/per/atom 2',
    'create_atoms 1 single 1 1 1\ncreate_atoms 2 single 2 1 1\ncreate_atoms 2 single 3 1 1',
    'mass 1 12.011\nmass 2 15.999\npair_style zero 3\npair_coeff * *\nbond_style zero\nbond_coeff *',
    'create_bonds single/bond 1 1 2\ngroup pair id 1 2',
    'dump a all custom 1 reversed id type x y z\ndump_modify a sort -1',
    'dump b all custom 1 nameless type x y z\nrun 0',
  ].join('\n');
  const { id } = await call('startRun', { name: 'in', text });
  await ended().toBe('finished');
  const [reversed, nameless] = await call('listOutputs', { id });
  const { frame } = await look({ kind: 'output', id, entry: reversed.entry });
  const { bit } = frame.groups.find(({ name }) => name === 'pair');
  expect([[...frame.ids], [...frame.bonds], frame.units]).toEqual([[3, 2, 1], [2, 1], 'real']);
  expect([...frame.masks].map((mask) => Boolean(mask & bit))).toEqual([false, true, true]);
  const other = (await look({ kind: 'output', id, entry: nameless.entry })).frame;
  expect([other.bonds, other.species.map(({ element }) => element.symbol)]).toEqual([undefined, ['C', 'O']]);
});

it('a preview stops before the first step, runs no shell command and writes no file', async () => {
  const { look, folder, call } = connect();
  const text = melt(
    'shell touch touched',
    'log my.log',
    'compute ke all ke/atom',
    'if "1 > 0" then "shell mkdir made"',
    'print words file said',
    'write_data a',
    'write_restart r',
    'write_dump all image p.png type type',
    'fix mean all ave/time 1 1 1 c_thermo_temp file mean',
    'dump d all atom 1 b',
    ENDLESS,
    'clear',
  );
  const { frame } = await look({ kind: 'script', name: 'in', text }, { value: 'c_ke' });
  expect([frame.step, temperature(frame.value.values)]).toEqual([0, expect.closeTo(1.44, 6)]);
  const broken = await look({ kind: 'script', name: 'in', text: melt('nonsense') });
  expect([broken.frame.ids.length, broken.notes[0]]).toEqual([256, expect.stringContaining('in line 13')]);
  expect([fs.readdirSync(folder), await call('listRuns', { limit: 1 })]).toEqual([[], []]);
});

it('a preview takes the variables that were set, and of a sweep the first', async () => {
  const text = `variable n index 1\n${melt().replace('0 4 0 4 0 4', '0 $n 0 1 0 1')}`;
  const { frame } = await connect().look({ kind: 'script', name: 'in', text, overrides: [['n', '3..5']] });
  expect(frame.ids.length).toBe(12);
});

it('files outside what was opened are refused', async () => {
  const { call, look } = connect();
  const path = join(scratchFolder(), 'a-1.png');
  fs.writeFileSync(path, '');
  for (const attempt of [
    () => look({ kind: 'file', path }),
    () => call('listPictures', { path }),
    () => call('readPictureFile', { path }),
  ])
    await expect(attempt()).rejects.toThrow('outside');
});

it('the last frames of the oldest runs make room for new ones', () => {
  const history = new History(scratchFolder());
  onTestFinished(() => history.close());
  const frames = new LastFrames(history.database, 250);
  const ids = [1, 2, 3].map(() => history.create({ script: { name: 'in', text: '' }, directory: '.' }, 'embedded').id);
  for (const id of ids) frames.store(id, new Uint8Array(100));
  expect(ids.map((id) => frames.read(id)?.length)).toEqual([undefined, 100, 100]);
});

it.each([
  [[63.55, 26.98, 12, 14.027], 'metal', ['Cu', 'Al', 'C', undefined]],
  [[1, 12], 'lj', [undefined, undefined]],
  [[1], undefined, [undefined]],
  [[1, 16], undefined, ['H', 'O']],
])('masses %j in units %s are the elements %j', (masses, units, symbols) => {
  const species = speciesOf(
    masses.map((mass, type) => ({ type, mass })),
    units,
  );
  expect(species.map(({ element }) => element?.symbol)).toEqual(symbols);
});

it('a run of a sweep that waits for its turn says so, and is looked at again', async () => {
  const { call, look } = connect();
  const { id } = await call('startRun', { name: 'in.a', text: ENDLESS, overrides: [['x', '1, 2']] });
  expect(await look({ kind: 'run', id: id + 1 })).toEqual({
    problem: 'This run is waiting for its turn.',
    again: 1000,
  });
});
