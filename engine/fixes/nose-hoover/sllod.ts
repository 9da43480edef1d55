import { ScriptError } from '../../../language/errors.ts';
import { type CaseOf, settings, yesNo } from '../../../language/grammar/index.ts';
import { lastSetting } from '../../arguments.ts';
import { deformationOf, deformingTemperature } from '../../computes/temperature/temp-deform.ts';
import type { Thermometer } from '../../computes/temperature/thermometer.ts';
import { defineFix, type GroupContext } from '../../definitions.ts';
import { STRIDE } from '../../system/atoms.ts';
import { inverseParts } from '../box/reshape.ts';
import { NoseHoover } from './integrator.ts';
import { NOSE_HOOVER_KEYWORDS, type NoseHooverSetting } from './keywords.ts';

const KEYWORDS = {
  ...NOSE_HOOVER_KEYWORDS,
  psllod: yesNo('the gradient acts on the whole velocity (p-SLLOD), and not on its thermal part alone'),
};

/** Half a step of dv/dt = -ξ v - ∇u v for the thermal velocity. Evans and Morriss, Phys. Rev. A 30, 1528 (1984). */
function scaleInFlow(context: GroupContext, { bias }: Thermometer, factor: number, whole: boolean): void {
  const { atoms, box, clock, group } = context;
  if (!bias) return;
  const [rx, ry, rz, ryz, rxz, rxy] = (deformationOf(context)?.rates ?? []).map((rate) => 0.5 * clock.dt * rate);
  const [gx, gy, gz, gyz, gxz, gxy] = inverseParts(box);
  const [xx, yy, zz] = [rx * gx, ry * gy, rz * gz];
  const [yz, xz, xy] = [ry * gyz + ryz * gz, rx * gxz + rxy * gyz + rxz * gz, rx * gxy + rxy * gy];
  const members = group.indices();
  bias.measure();
  const flow = bias.at(members);
  const { v } = atoms;
  const excluded = whole ? 0 : 1;
  for (let member = 0; member < members.length; member++) {
    const k = STRIDE * members[member];
    const vx = v[k] - excluded * flow[k];
    const vy = v[k + 1] - excluded * flow[k + 1];
    const vz = v[k + 2] - excluded * flow[k + 2];
    v[k] = (v[k] - flow[k]) * factor - (xx * vx + xy * vy + xz * vz) + flow[k];
    v[k + 1] = (v[k + 1] - flow[k + 1]) * factor - (yy * vy + yz * vz) + flow[k + 1];
    v[k + 2] = (v[k + 2] - flow[k + 2]) * factor - zz * vz + flow[k + 2];
  }
}

class Sllod extends NoseHoover {
  constructor(given: readonly CaseOf<typeof KEYWORDS>[], context: GroupContext) {
    const whole = lastSetting(given, 'psllod') ?? false;
    super(
      {
        name: 'nvt/sllod',
        thermostat: true,
        barostat: false,
        defaultChainLength: 1,
        ownTemperature: { style: 'temp/deform', create: deformingTemperature },
        scale: (thermometer, factor) => scaleInFlow(context, thermometer, factor, whole),
      },
      given.filter((setting): setting is NoseHooverSetting => setting.kind !== 'psllod'),
      context,
    );
  }

  override init(): void {
    if (deformationOf(this.context)?.remap !== 'v') {
      throw new ScriptError('fix nvt/sllod needs a fix deform with remap v.', {
        hint: 'For shear, as in: fix 2 all deform 1 xy erate 0.01 remap v',
      });
    }
    if (!this.temperature.thermometer.bias) {
      throw new ScriptError(`Compute ${this.temperature.id} counts the flow as heat.`, {
        hint: 'Use compute temp/deform or temp/profile with fix nvt/sllod.',
      });
    }
  }
}

export const nvtSllod = defineFix({
  name: 'nvt/sllod',
  summary:
    'Moves atoms in a flow that fix deform drives, with a Nosé-Hoover thermostat on their motion relative to it. ' +
    'The chain has one thermostat by default.',
  args: settings(KEYWORDS),
  create: (given, context) => new Sllod(given, context),
});
