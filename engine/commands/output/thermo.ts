import { either, integer, style, variableReference } from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';

export const thermo = defineCommand({
  name: 'thermo',
  summary: 'Sets how often a row of thermo output is printed. The first and last step of a run always get one.',
  args: {
    interval: either(
      integer('interval', { unit: 'steps', min: 0 }),
      variableReference('variable that gives the next step'),
    ),
  },
  run({ interval }, { script, thermo }) {
    thermo.interval = interval;
    thermo.intervalOrigin = script.origin;
  },
});

export const thermoStyle = defineCommand({
  name: 'thermo_style',
  summary: 'Chooses the columns of thermo output, and resets what thermo_modify has set.',
  order: 'after box',
  args: { call: style('thermoStyle') },
  run: ({ call }, context) => context.thermo.setStyle(context.catalog.create('thermoStyle', call, context)),
});
