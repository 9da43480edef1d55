import { integer, keywords, many, unsupported, yesNo } from '../../../language/grammar/index.ts';
import { defineFix } from '../../definitions.ts';
import { expandTableInputs, type TableInput, tableInput } from '../../inputs.ts';
import { centerOfMass } from '../../system/group-sums.ts';
import { AtomTable } from './atom-table.ts';

export const storeState = defineFix({
  name: 'store/state',
  summary:
    'Keeps per-atom values for later use. Attributes are taken at once; computes, fixes and variables at the start of the next run.',
  args: {
    every: integer('interval between renewals, or 0 for never', { unit: 'steps', min: 0 }),
    given: many(tableInput),
    options: keywords({
      com: yesNo("xu, yu and zu are measured from the group's centre of mass").default(false),
      history: unsupported('Keeps the values of several earlier steps.'),
    }),
  },
  create({ every, given, options }, context) {
    const { clock, group } = context;
    const table = new AtomTable(expandTableInputs(given, 'perAtom', context), context);
    const store = (wanted: (input: TableInput) => boolean): void => {
      const center = options.com ? centerOfMass(context, group.indices()) : [];
      table.inputs.forEach((input, column) => {
        if (wanted(input))
          table.take(column, false, -(center[['xu', 'yu', 'zu'].findIndex((name) => name === input)] ?? 0));
      });
    };
    store((input) => typeof input === 'string');
    let isFirstRun = true;
    const setup = (): void => {
      if (isFirstRun) store((input) => typeof input !== 'string');
      isFirstRun = false;
    };
    return {
      every: every || 1,
      perAtom: table.result,
      atomState: table.saved(),
      dispose: table.dispose,
      setup,
      minSetup: setup,
      endOfStep() {
        if (every > 0 && clock.step % every === 0) store(() => true);
      },
    };
  },
});
