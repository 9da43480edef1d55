import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chartHandlers } from '../../main/charts/service.ts';
import { VIEWS } from '../../main/protocol/charts/request.ts';
import { scratch } from '../support/simulate.ts';
import { dice, mutatedText } from './mutations.ts';

const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 80);
const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 1);

const SAMPLES = {
  'log.lammps': 'LAMMPS (2 Aug 2023)\nunits real\nStep Temp Press\n0 300 1\n10 290 -4\n20 295 2\nLoop time of 1\n',
  'table.csv': 'Step; Temp; "a; b"\n; K; bar\n0; 1,5; 2\n10; 0,5; 3\n20; 0,7; 1\n',
  'blocks.txt':
    '# Data\n# Timestep Number-of-chunks\n# Chunk Coord1 vx\n0 2\n1 0.25 3\n2 0.75 4\n10 2\n1 0.25 1\n2 0.75 2\n',
  'print.txt': 'T = 1.5, P = 3\nT = 1.2, P = 4\nT = 1.1, P = 2\n',
  'rows.yaml':
    "keywords: ['Row', 'c_a', ]\ndata:\n  0:\n  - [1, 1.5, ]\n  - [2, 2.5, ]\n  10:\n  - [1, 0.5, ]\n  - [2, 3, ]\n",
  'lists.json': '{ "t" : [ 0, 1, 2 ],\n"y" : [ 4, 1, 3 ]\n}\n',
};

test.each(Object.entries(SAMPLES))(
  'a damaged %s is charted, or says why not',
  async (name, text) => {
    const path = join(scratch(), name);
    let drawn = 0;
    for (let seed = FIRST_SEED; seed < FIRST_SEED + ROUNDS; seed++) {
      const random = dice(seed);
      const damaged = mutatedText(text, random);
      fs.writeFileSync(path, damaged);
      const options = {
        view: random.pick(['values', random.pick(VIEWS)]),
        logScale: random.chance(0.3),
        statistics: true,
      };
      const request = { sources: [{ kind: 'file', path } as const], options, width: 400, height: 400 };
      const context = `With seed ${seed}:\n${damaged.slice(0, 1000)}`;
      const drawing = Promise.resolve(chartHandlers(undefined, undefined, String).drawCharts({ request }));
      await expect(drawing, context).resolves.toBeDefined();
      const { figure, remarks } = await drawing;
      expect(remarks.join(), context).not.toMatch(
        /Cannot read prop|is not (a function|iterable)|Invalid .*length|call stack/,
      );
      if (figure?.plots.length) drawn++;
    }
    expect(drawn).toBeGreaterThan(ROUNDS / 10);
  },
  0,
);
