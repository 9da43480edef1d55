import fs from 'node:fs';
import { ScriptError } from '../../../language/errors.ts';
import { BINARY } from '../../../language/formula/operators.ts';
import {
  choice,
  either,
  integer,
  keywords,
  number,
  text,
  variableReference,
  yesNo,
} from '../../../language/grammar/index.ts';
import { shortest } from '../../../language/printf.ts';
import { type Context, defineFix } from '../../definitions.ts';
import { accessing } from '../../file-access.ts';
import { norm } from '../../math/vector.ts';
import { separation } from '../../system/vectors.ts';

function longestBond({ atoms, box, topology: { bond } }: Context): number {
  let longest = 0;
  for (let term = 0; term < bond.count; term++) {
    const [i, j] = bond.atoms(term).map((id) => atoms.indexOf(id));
    if (bond.type(term) < 0 || i < 0 || j < 0) continue;
    longest = Math.max(longest, norm(separation({ atoms, box }, j, i)));
  }
  return longest;
}

function freeMegabytes(name: string, { files }: Context): number {
  const path = files.resolve(name);
  const { bavail, bsize } = accessing('read', name, path, () => fs.statfsSync(path));
  return (bavail * bsize) / 2 ** 20;
}

export const halt = defineFix({
  name: 'halt',
  summary: 'Ends a run or a minimisation early, when a comparison holds.',
  args: {
    every: integer('interval between tests', { unit: 'steps', min: 1 }),
    watched: either(
      choice('quantity', {
        bondmax: 'The length of the longest bond.',
        tlimit: 'Seconds since the run began.',
        diskfree: 'Free space on the disk, in MiB.',
      }),
      variableReference('equal-style variable'),
    ),
    operator: choice('operator', ['<', '<=', '>', '>=', '==', '!=', '|^']),
    limit: number('value to compare with'),
    options: keywords({
      error: choice('way to end', {
        hard: 'The script ends with an error.',
        soft: 'The script goes on, but skips its runs until: timer timeout off',
        continue: 'The script goes on, with its later runs.',
      }).default('soft'),
      message: yesNo('a line says that it has happened').default(true),
      path: text('file or folder whose disk is meant').default('.'),
      universe: yesNo('the other partitions of a parallel run end too'),
    }),
  },
  create({ every, watched, operator, limit, options }, context) {
    const { id, clock, log, timer, variables } = context;
    const measure = (): number => {
      if (typeof watched === 'object') return variables.number(watched.variable);
      if (watched === 'tlimit') return timer.elapsed;
      return watched === 'bondmax' ? longestBond(context) : freeMegabytes(options.path, context);
    };
    let halted = false;
    const test = (): void => {
      if (halted || clock.step % every !== 0) return;
      const value = measure();
      // The manual promises that a value that is not a number counts as larger than any.
      if (!BINARY[operator](Number.isNaN(value) ? Infinity : value, limit)) return;
      const message = `Fix halt condition for fix-id ${id} met on step ${clock.step} with value ${shortest(value)}`;
      if (options.error === 'hard') throw new ScriptError(message);
      if (options.message) log.write(`${message}\n`);
      timer.halted = halted = true;
    };
    const check = (): void => {
      if (typeof watched === 'object') variables.requireForm(watched.variable, 'number');
      halted = false;
    };
    check();
    return {
      init: check,
      endOfStep: test,
      minPostForce: test,
      postRun() {
        if (halted && options.error === 'continue') timer.halted = false;
        halted = false;
      },
    };
  },
});
