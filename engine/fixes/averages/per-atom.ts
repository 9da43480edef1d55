/** Fixes that keep values for each atom. */
import { integer, keywords, many, unsupported, yesNo } from '../../../language/grammar/index.ts';
import { AtomState } from '../../computes/per-atom.ts';
import { defineFix, type GroupContext } from '../../definitions.ts';
import { expandTableInputs, resolveTableInput, tableInput, type TableInput } from '../../inputs.ts';
import type { TableResult } from '../../results.ts';
import { centerOfMass } from '../../system/group-sums.ts';
import { sampled, SAMPLING } from './sampling.ts';

/** A column for each input. */
class AtomTable extends AtomState {
  readonly result: TableResult;

  constructor(
    readonly inputs: readonly TableInput[],
    private readonly owner: GroupContext,
  ) {
    for (const input of inputs) resolveTableInput(input, 'perAtom', owner);
    super(owner, 'fix', inputs.length);
    const values = (): Float64Array => this.array.subarray(0, inputs.length * owner.atoms.count);
    this.result = { columns: inputs.length > 1 ? inputs.length : 0, values };
  }

  /** Sets a column to its input plus `offset`, or adds those to it, for the members of the group. */
  take(column: number, adds: boolean, offset = 0): void {
    const values = resolveTableInput(this.inputs[column], 'perAtom', this.owner)();
    const { array, stride } = this;
    const members = this.owner.group.indices();
    for (let member = 0; member < members.length; member++) {
      const i = members[member];
      array[stride * i + column] = (adds ? array[stride * i + column] : 0) + values[i] + offset;
    }
  }
}

export const aveAtom = defineFix({
  name: 'ave/atom',
  summary: 'Averages per-atom values over time, for each atom by itself.',
  args: { sampling: SAMPLING, given: many(tableInput) },
  create({ sampling, given }, context) {
    const hooks = sampled(sampling, 0, context.clock, {
      sample(index) {
        if (index === 0) table.array.fill(0);
        table.inputs.forEach((_, column) => table.take(column, true));
      },
      finish() {
        const { array } = table;
        for (let k = 0; k < array.length; k++) array[k] /= sampling.repeat;
      },
    });
    const table = new AtomTable(expandTableInputs(given, 'perAtom', context), context);
    return { ...hooks, perAtom: table.result, dispose: table.dispose };
  },
});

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
