import { ScriptError } from '../../../language/errors.ts';
import { described, flag, keywords, triple } from '../../../language/grammar/index.ts';
import { axisFlag, stepInterval } from '../../arguments.ts';
import { Thermometer } from '../../computes/temperature/thermometer.ts';
import { defineFix } from '../../definitions.ts';
import { AXES } from '../../math/vector.ts';
import { removeRotation, removeTranslation } from '../../system/group-sums.ts';
import { scaleVelocities } from '../thermostats/target.ts';

export const momentum = defineFix({
  name: 'momentum',
  summary: 'Stops a group from drifting or spinning as a whole.',
  args: {
    every: stepInterval('interval between corrections'),
    options: keywords({
      linear: described(
        'Zeroes the momentum.',
        triple((axis) => axisFlag(`it is zeroed along ${axis}`)),
      ),
      angular: flag('Zeroes the angular momentum.'),
      rescale: flag('Scales the velocities afterwards, so that the kinetic energy is kept.'),
    }),
  },
  create({ every, options: { linear, angular, rescale } }, context) {
    const { atoms, clock, group } = context;
    if (!linear && !angular) throw new ScriptError('fix momentum needs the keyword linear, angular or both.');
    const thermometer = new Thermometer(context);
    return {
      endOfStep() {
        if (clock.step % every !== 0) return;
        const before = rescale ? thermometer.kineticEnergy() : 0;
        if (linear)
          removeTranslation(
            atoms,
            group.indices(),
            AXES.filter((axis) => linear[axis]),
          );
        if (angular) removeRotation(context, group.indices());
        const after = rescale ? thermometer.kineticEnergy() : 0;
        if (after > 0) scaleVelocities(context, thermometer, Math.sqrt(before / after));
      },
    };
  },
});
