import { ScriptError } from '../../../language/errors.ts';
import { type Arg, either, keywords, nullWord, number } from '../../../language/grammar/index.ts';
import { distanceUnits, stepInterval } from '../../arguments.ts';
import { defineFix, type GroupContext } from '../../definitions.ts';
import { STRIDE } from '../../system/atoms.ts';

const bound = (which: string): Arg<number | null> =>
  either(number(`${which} time step`, { unit: 'time', min: 0 }), nullWord('No such bound.'));

/** The longest step in which no atom moves further than `distance`, or gains more than `energy`, at its present force. */
function safeStep({ atoms, group, units }: GroupContext, distance: number, energy: number): number {
  const { v, f } = atoms;
  const mass = atoms.masses();
  const members = group.indices();
  let shortest = Infinity;
  for (let member = 0; member < members.length; member++) {
    const k = STRIDE * members[member];
    const perForce = (0.5 * units.ftm2v) / mass(members[member]);
    const speed = Math.sqrt(v[k] ** 2 + v[k + 1] ** 2 + v[k + 2] ** 2);
    const force = Math.sqrt(f[k] ** 2 + f[k + 1] ** 2 + f[k + 2] ** 2);
    const dt = Math.min(
      distance / speed,
      Math.sqrt(distance / (perForce * force)),
      energy / (force * speed * Math.sqrt(units.ftm2v * units.mvv2e)),
    );
    if (dt === Infinity) continue;
    let moved = 0;
    for (let along = k; along < k + 3; along++) moved += (dt * v[along] + dt * dt * perForce * f[along]) ** 2;
    shortest = Math.min(shortest, dt * Math.min(1, distance / Math.sqrt(moved)));
  }
  return shortest;
}

export const dtReset = defineFix({
  name: 'dt/reset',
  summary:
    'Adapts the time step so that no atom moves too far in one. The scalar is the last step on which it changed.',
  args: {
    every: stepInterval('interval between adaptations'),
    least: bound('shortest'),
    most: bound('longest'),
    distance: number('longest move in a step', { unit: 'distance', above: 0 }),
    options: keywords({
      emax: number("largest change of an atom's kinetic energy in a step", { unit: 'energy', above: 0 }),
      units: distanceUnits,
    }),
  },
  create({ every, least, most, distance, options }, context) {
    const { clock, lattice } = context;
    if ((least ?? 0) >= (most ?? Infinity))
      throw new ScriptError('The shortest time step must be less than the longest.');
    const limit = distance * lattice.scaleFor(options.units)[0];
    let changedOn = clock.step;
    const adapt = (): void => {
      const dt = Math.min(Math.max(safeStep(context, limit, options.emax ?? Infinity), least ?? 0), most ?? Infinity);
      // With nothing moving and no upper bound, any step would do.
      if (dt === clock.dt || !Number.isFinite(dt)) return;
      clock.dt = dt;
      changedOn = clock.step;
    };
    return {
      scalar: { extensive: false, value: () => changedOn },
      setup: adapt,
      endOfStep() {
        if (clock.step % every === 0) adapt();
      },
    };
  },
});
