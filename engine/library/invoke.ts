import { ScriptError } from '../../language/errors.ts';
import { choice, integer, text } from '../../language/grammar/index.ts';
import { type Definition, defineFix } from '../definitions.ts';

/** `fix invoke`, also under the name that it has in LAMMPS. `functions` has what was passed to `cmd`, by its stand-in word. */
export function invokeFixes(functions: ReadonlyMap<string, () => unknown>): Definition[] {
  return ['invoke', 'python/invoke'].map((name) =>
    defineFix({
      name,
      summary: 'Calls a function of the program that drives the simulation.',
      args: {
        every: integer('interval', { unit: 'steps', min: 1 }),
        moment: choice('moment', {
          end_of_step: 'At the end of the step, before its thermo output.',
          post_force: 'Once the forces are known, also at the start of a run.',
        }),
        word: text('function'),
      },
      create({ every, moment, word }, { clock }) {
        const callback = functions.get(word);
        if (!callback) {
          const hint = `Pass the function itself: sim.cmd.fix('ID', 'all', 'invoke', ${every}, '${moment}', ${word})`;
          throw new ScriptError(`${word} is not a function.`, { word, hint });
        }
        const call = (): void => {
          if (clock.step % every === 0 && callback() instanceof Promise)
            throw new ScriptError('The function is asynchronous, but a run cannot wait for it.');
        };
        return moment === 'end_of_step' ? { endOfStep: call } : { setup: call, postForce: call };
      },
    }),
  );
}
