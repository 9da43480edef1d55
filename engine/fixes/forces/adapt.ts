import { integer, keywords, yesNo } from '../../../language/grammar/index.ts';
import { defineFix } from '../../definitions.ts';
import { type Dial, dialFor, TARGETS } from './dials.ts';

export const adapt = defineFix({
  name: 'adapt',
  summary: 'Changes coefficients of the force field, or charges or sizes of atoms, as a run goes.',
  args: {
    every: integer('interval; 0 for only the start of a run', { unit: 'steps', min: 0 }),
    targets: TARGETS,
    options: keywords({
      scale: yesNo('the variable is a factor on the value that the run began with').default(false),
      reset: yesNo('those values come back when the run ends').default(false),
      mass: yesNo("an atom's mass grows with its volume").default(true),
    }),
  },
  create({ every, targets, options }, context) {
    const { clock, variables } = context;
    let dials: Dial[] = [];
    const apply = (): void => dials.forEach((dial, k) => dial(variables.value(targets[k].value.value), options.scale));
    return {
      init() {
        dials = targets.map((target) => dialFor(target, options.mass, context));
      },
      setupPreForce: apply,
      preForce() {
        if (every > 0 && clock.step % every === 0) apply();
      },
      postRun() {
        if (options.reset) for (const dial of dials) dial(1, true);
      },
    };
  },
});
