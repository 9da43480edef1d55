import { ScriptError } from '../../../language/errors.ts';
import { number, settings } from '../../../language/grammar/index.ts';
import { lastSetting } from '../../arguments.ts';
import { defineFix } from '../../definitions.ts';
import { PressureSensor, TemperatureSensor } from '../sensors.ts';
import { dilatedAtoms, LENGTH_KEYWORDS, PressureControl } from './pressure-control.ts';
import { refuseSharedParts, reshape } from './reshape.ts';

/** Each step multiplies a length by [1 - (dt / τ) (P₀ - P) / B]^⅓. Berendsen et al., J. Chem. Phys. 81, 3684 (1984). */
export const pressBerendsen = defineFix({
  name: 'press/berendsen',
  summary: 'Scales the box each step so that the pressure relaxes to the target. Pair it with fix nve or fix nvt.',
  args: settings({
    ...LENGTH_KEYWORDS,
    modulus: number('bulk modulus, by default 10, which suits only lj units', { unit: 'pressure', above: 0 }),
    dilate: dilatedAtoms,
  }),
  create(given, context) {
    const { box, clock, group, groups } = context;
    const control = new PressureControl(given, context);
    if (control.controlled.length === 0)
      throw new ScriptError('fix press/berendsen needs one of iso, aniso, x, y and z.');
    if (box.triclinic)
      throw new ScriptError('fix press/berendsen needs an orthogonal box.', { hint: 'Use fix npt or fix nph.' });
    const modulus = lastSetting(given, 'modulus') ?? 10;
    const dilated = lastSetting(given, 'dilate') === 'partial' ? group : groups.all;
    const temperature = new TemperatureSensor(context, groups.all);
    const pressure = new PressureSensor(context, temperature);
    const scaleBox = (): void => {
      const [wanted, present] = [control.wanted(), control.present(pressure)];
      control.targets.forEach((target, axis) => {
        if (!target) return;
        const ratio = 1 - ((clock.dt / target.damping) * (wanted[axis] - present[axis])) / modulus;
        if (ratio <= 0) {
          throw new ScriptError(`On step ${clock.step} the barostat would shrink the box to nothing.`, {
            hint: "Set modulus to about the material's bulk modulus, or use a longer damping time.",
          });
        }
        const middle = 0.5 * (box.lo[axis] + box.hi[axis]);
        for (const face of [box.lo, box.hi]) face[axis] = (face[axis] - middle) * Math.cbrt(ratio) + middle;
      });
    };
    return {
      temperature,
      pressure,
      changesBox: true,
      boxParts: control.parts,
      init: () => refuseSharedParts(context, control.parts),
      endOfStep: () => reshape(context, dilated, scaleBox),
      dispose: () => temperature.dispose(),
    };
  },
});
