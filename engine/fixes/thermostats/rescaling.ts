/** Thermostats that multiply the velocities at the end of a step. */
import { ScriptError } from '../../../language/errors.ts';
import { number, type ValueOf } from '../../../language/grammar/index.ts';
import { marsagliaSeed, stepInterval } from '../../arguments.ts';
import { defineFix, type GroupContext } from '../../definitions.ts';
import { Marsaglia } from '../../math/marsaglia.ts';
import type { Fix } from '../fix.ts';
import { TemperatureSensor } from '../sensors.ts';
import { dampingTime, scaleVelocities, TARGET, targetTemperature } from './target.ts';

/** `next` gives the temperature to go to. */
function rescaling(
  context: GroupContext,
  every: number,
  target: ValueOf<typeof TARGET>,
  next: (present: number, wanted: number, dof: number) => number,
): Fix {
  const { clock, group, units } = context;
  const temperature = new TemperatureSensor(context);
  let removed = 0;
  return {
    temperature,
    every,
    scalar: { extensive: true, value: () => removed },
    reservoirEnergy: () => removed,
    state: { save: () => [removed], restore: ([saved]) => (removed = saved) },
    dispose: () => temperature.dispose(),
    endOfStep() {
      if (clock.step % every !== 0) return;
      const { thermometer } = temperature;
      const present = thermometer.temperature();
      if (thermometer.dof < 1) return;
      if (present === 0) {
        throw new ScriptError(`The temperature of group ${group.name} is 0, so there is nothing to scale.`, {
          hint: 'Use velocity create first, or fix langevin, which can heat from rest.',
        });
      }
      const reached = next(present, targetTemperature(target, context), thermometer.dof);
      if (reached === present) return;
      if (reached < 0) {
        throw new ScriptError(`On step ${clock.step} the thermostat overshoots to a negative temperature.`, {
          hint: 'Keep the damping time above the time step, and the fraction at 1 or less.',
        });
      }
      removed += 0.5 * units.boltzmann * thermometer.dof * (present - reached);
      scaleVelocities(context, thermometer, Math.sqrt(reached / present));
    },
  };
}

export const tempRescale = defineFix({
  name: 'temp/rescale',
  summary:
    'Scales the velocities when the temperature strays too far from the target. It does not move atoms, so pair it ' +
    'with fix nve. The scalar is the energy taken out so far.',
  args: {
    every: stepInterval('interval between checks'),
    target: TARGET,
    window: number('difference that is tolerated', { unit: 'temperature' }),
    fraction: number('share of the difference that is removed'),
  },
  create: ({ every, target, window, fraction }, context) =>
    rescaling(context, every, target, (present, wanted) =>
      Math.abs(present - wanted) > window ? present - fraction * (present - wanted) : present,
    ),
});

/** dT/dt = (T₀ - T) / τ. Berendsen et al., J. Chem. Phys. 81, 3684 (1984). */
export const tempBerendsen = defineFix({
  name: 'temp/berendsen',
  summary:
    'Scales the velocities each step so that the temperature relaxes to the target. It does not move atoms, so pair ' +
    'it with fix nve. The scalar is the energy taken out so far.',
  args: { target: TARGET, damping: dampingTime },
  create: ({ target, damping }, context) =>
    rescaling(context, 1, target, (present, wanted) => present + (context.clock.dt / damping) * (wanted - present)),
});

/** Bussi, Donadio and Parrinello, J. Chem. Phys. 126, 014101 (2007). */
export const tempCsvr = defineFix({
  name: 'temp/csvr',
  summary:
    'Scales the velocities each step by a random factor, so that the kinetic energy relaxes to its canonical ' +
    'distribution. It does not move atoms, so pair it with fix nve. The scalar is the energy taken out so far.',
  args: { target: TARGET, damping: dampingTime, seed: marsagliaSeed },
  create({ target, damping, seed }, context) {
    const random = new Marsaglia(seed);
    const fix = rescaling(context, 1, target, (present, wanted, dof) => {
      const kept = Math.exp(-context.clock.dt / damping);
      const share = ((1 - kept) * wanted) / dof;
      const first = random.gaussian();
      const others = random.chiSquared(Math.trunc(dof - 1));
      return kept * present + share * (first * first + others) + 2 * first * Math.sqrt(kept * present * share);
    });
    return { ...fix, savedAs: 'lampion/temp/csvr' };
  },
});
