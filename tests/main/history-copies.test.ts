import { unzipSync } from 'fflate';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { archiveOf } from '../../main/history/archive/archive.ts';
import { History } from '../../main/history/history.ts';
import { readPicture } from '../../main/history/pictures.ts';
import type { RunEvent } from '../../main/protocol/runs.ts';
import { inputEvents } from '../../main/runs/input-files.ts';
import { LiveRun } from '../../main/runs/live-run.ts';
import { melt } from '../e2e/scripts.ts';
import { undisturbed } from './hosting.ts';
import { header, rows, scratchFolder } from './scratch.ts';

function past() {
  const directory = scratchFolder();
  const history = new History(join(directory, 'home'));
  onTestFinished(() => history.close());
  const write = (name: string, content: string) => (
    fs.writeFileSync(join(directory, name), content),
    join(directory, name)
  );
  const record = (events: RunEvent[], text = 'run 0\n', variables = {}) => {
    const live = new LiveRun(history.create({ script: { name: 'in.a', text }, directory, variables }, 'embedded'));
    history.record(live.absorb([...events, { kind: 'finished', outcome: 'finished' }]), live.takeContents());
    return live.run.id;
  };
  /** A run that draws 1000 bytes of one letter, under the same name each time. */
  const draw = (letter: string, ...more: RunEvent[]) =>
    record([{ kind: 'file', path: write('a.png', letter.repeat(1000)) }, ...more]);
  const letterOf = async (id: number) => String.fromCharCode((await readPicture(history, id, 0)).bytes[0]);
  return { directory, history, write, record, draw, letterOf };
}

describe('the cache', () => {
  it('keeps what a later run overwrites, stores equal pictures once, and shrinks when runs are deleted', async () => {
    const { history, draw, letterOf } = past();
    for (const letter of 'aba') draw(letter);
    expect([await letterOf(2), history.copies.usage.bytes]).toEqual(['b', 2000]);
    history.delete(1);
    history.delete(2);
    expect([history.copies.has(3, 0), history.copies.usage.bytes]).toEqual([true, 1000]);
  });

  it('evicts the oldest pictures, but none of a pinned run, and no script, small input or row', () => {
    const { history, write, draw } = past();
    history.copies.setLimit(3000);
    history.remark(draw('a'), { pinned: true });
    draw('b', ...inputEvents(write('part.inc', 'mass 1 1')), header('Step'), rows(7));
    for (const letter of 'cd') draw(letter);
    const cached = () => [1, 2, 3, 4].filter((id) => history.copies.has(id, 0));
    expect(cached()).toEqual([1, 3, 4]);
    history.copies.setLimit(0);
    expect([cached(), history.copies.usage.bytes]).toEqual([[1], 1000]);
    expect([history.script(2), String(history.copies.read(2, 1)), history.entry(2, 3)]).toEqual([
      'run 0\n',
      'mass 1 1',
      rows(7),
    ]);
    history.remark(1, { pinned: false });
    expect(cached()).toEqual([]);
  });

  it('has each picture that a script writes under one name', async () => {
    const { history, record } = past();
    const picture = (size: number) => `write_dump all image a.ppm type type size ${size} ${size}`;
    const id = record((await undisturbed(melt(picture(10), picture(20)))).events);
    const pictures = history.numbersOf(id, 'file').map((number) => readPicture(history, id, number));
    expect((await Promise.all(pictures)).map(({ size }) => size.width)).toEqual([10, 20]);
  });
});

it('a search takes every word as text, in any case', () => {
  const { history, record } = past();
  history.remark(record([], 'fix 1 all nve\n', { T: ['1.5'] }), { title: 'Ångström 100%' });
  history.remark(record([], 'fix 1 all nvt\nfix 2 top nve\n'), { notes: "it's cold", pinned: true });
  const found = (query: string) => history.list(9, query).map(({ id }) => id);
  const expected = {
    nve: [2, 1],
    'all nve': [2, 1],
    '"all nve"': [1],
    åNGSTRÖM: [1],
    't=1.5': [1],
    '%': [1],
    _: [],
    "' or 1": [],
  };
  for (const [query, ids] of Object.entries({ ...expected, "it's pinned": [2], '#2': [2] }))
    expect([query, found(query)]).toEqual([query, ids]);
});

it('a zip keeps its files apart and inside its folder, and names what it leaves out', () => {
  const { directory, history, write, record, draw } = past();
  const outside = join(scratchFolder(), 'IN.A');
  fs.writeFileSync(outside, 'potential');
  const outputs = [write('ave.txt', '1 2\n'), join(directory, 'gone.txt')].map(
    (path) => ({ kind: 'file', path }) as const,
  );
  const id = record([...inputEvents(outside), ...outputs, header('<b>', '=1+1'), rows(1, 2, 3, 4)]);
  draw('a');
  const zip = unzipSync(Buffer.concat([...archiveOf(history, id)]));
  const text = (name: string) => Buffer.from(zip[`a-run-1/${name}`]).toString();
  expect(['inputs/in.a', 'inputs/IN-2.A', 'outputs/ave.txt', 'thermo.csv'].map(text)).toEqual([
    'run 0\n',
    'potential',
    '1 2\n',
    "<b>,'=1+1\n1,2\n3,4\n",
  ]);
  expect(JSON.parse(text('run.json')).files).toContainEqual(
    expect.objectContaining({ whyLeftOut: 'It no longer exists' }),
  );
  expect(text('report.html')).not.toContain('<b>');
});
