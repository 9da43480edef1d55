import { ScriptError } from '../../../language/errors.ts';
import { choice, file, integer, number, optional, text, type } from '../../../language/grammar/index.ts';
import { sprintf } from '../../../language/printf.ts';
import { defineCommand } from '../../definitions.ts';
import { bitmapSquares } from '../../forces/pair/coulomb-table.ts';

const distance = (which: string): ReturnType<typeof number> =>
  number(`${which} distance`, { unit: 'distance', above: 0 });

export const pairWrite = defineCommand({
  name: 'pair_write',
  summary:
    'Adds to a file a table of the energy and force between two atom types, for plotting or for pair_style table.',
  order: 'after box',
  args: {
    first: type(),
    second: type(),
    length: integer('number of rows or, for bitmap, its logarithm to base 2', { min: 2 }),
    spacing: choice('spacing', {
      r: 'Even in the distance.',
      rsq: 'Even in its square.',
      bitmap: 'By the bits of its square.',
    }),
    inner: distance('first'),
    outer: distance('last'),
    name: file('file to add to', 'write'),
    keyword: text('name of the section'),
    charges: optional({
      first: number('charge of the first atom', { unit: 'charge' }),
      second: number('charge of the second atom', { unit: 'charge' }),
    }),
  },
  run({ first, second, length, spacing, inner, outer, name, keyword, charges }, { files, forces, units }) {
    const { pair } = forces;
    if (!pair) throw new ScriptError('There is no pair style to write.');
    if (inner >= outer) throw new ScriptError('The first distance must be less than the last.');
    forces.init();
    forces.invalidate();
    const power = spacing === 'r' ? 1 : 2;
    const even = (_: unknown, k: number): number =>
      (inner ** power + ((outer ** power - inner ** power) * k) / (length - 1)) ** (1 / power);
    const distances =
      spacing === 'bitmap' ? bitmapSquares(length, inner, outer).map(Math.sqrt) : Array.from({ length }, even);
    const rows = distances.map((r, k) => {
      const { energy, force } = pair.single(first, second, r * r, charges ? charges.first * charges.second : 1);
      return sprintf('%8d %- 22.15g %- 22.15g %- 22.15g\n', k + 1, r, energy + 0, force * r + 0);
    });
    const title = files.exists(name)
      ? ''
      : `# DATE: ${new Date().toISOString().slice(0, 10)} UNITS: ${units.style} Created by pair_write\n`;
    const heading = sprintf('# Pair potential %s for atom types %d %d: i,r,energy,force\n', pair.name, first, second);
    const output = files.open(name, true);
    output.write(
      `${title}${heading}\n${keyword}\n${sprintf('N %d %s %.15g %.15g', rows.length, spacing.toUpperCase(), inner, outer)}\n\n${rows.join('')}`,
    );
    output.close();
  },
});
