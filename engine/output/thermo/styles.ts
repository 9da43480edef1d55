import { either, leaf, many, reference } from '../../../language/grammar/index.ts';
import { defineThermoStyle } from '../../definitions.ts';
import { expandWildcard } from '../../references.ts';
import { type ColumnSource, resolveColumn } from './columns.ts';
import { LAYOUTS } from './layouts.ts';
import { DEFAULT_STYLE } from './thermo.ts';

export const one = defineThermoStyle({
  name: 'one',
  summary: 'A line a row: step, temperature, pair and molecular energy, total energy and pressure.',
  args: {},
  create: () => DEFAULT_STYLE,
});

const ENERGIES = ['pe', 'ebond', 'eangle', 'edihed', 'eimp', 'evdwl', 'ecoul', 'elong'];

export const multi = defineThermoStyle({
  name: 'multi',
  summary: 'A block a row, with the temperature, the pressure and each kind of energy by name.',
  args: {},
  create: () => ({ columns: ['etotal', 'ke', 'temp', ...ENERGIES, 'press'], addsVolume: true, layout: LAYOUTS.multi }),
});

export const yaml = defineThermoStyle({
  name: 'yaml',
  summary: 'A YAML document a run, with the step, the temperature, the pressure and each kind of energy.',
  args: {},
  create: () => ({ columns: ['step', 'temp', 'ke', ...ENERGIES, 'press'], addsVolume: true, layout: LAYOUTS.yaml }),
});

const keyword = leaf(
  { role: 'style', of: 'thermoKeyword' },
  'thermo keyword',
  (word) => word,
  (word) => !/^[cfv]_/.test(word),
);

export const custom = defineThermoStyle({
  name: 'custom',
  summary: 'The columns that you list: thermo keywords, and values of computes, fixes and variables.',
  args: { listed: many(either(keyword, reference('value of a compute, fix or variable'))) },
  create({ listed }, context) {
    const columns = listed.flatMap((source): ColumnSource[] =>
      typeof source === 'string' ? [source] : expandWildcard(source, 'vector', context),
    );
    for (const source of columns) resolveColumn(source, context);
    return { columns };
  },
});
