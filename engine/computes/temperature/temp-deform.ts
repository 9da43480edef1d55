import { defineCompute, type GroupContext } from '../../definitions.ts';
import { inverseParts } from '../../fixes/box/reshape.ts';
import type { Deformation } from '../../fixes/fix.ts';
import { STRIDE } from '../../system/atoms.ts';
import type { Compute } from '../compute.ts';
import { temperatureCompute, Thermometer } from './thermometer.ts';

export function deformationOf({ fixes }: GroupContext): Deformation | undefined {
  for (const { fix } of fixes.values()) if (fix.deformation) return fix.deformation;
  return undefined;
}

/** The flow at a point is the velocity that it would have if it kept its fractional coordinates. */
export function deformingTemperature(context: GroupContext): Compute {
  const { atoms, box, id, warn } = context;
  const fill = (members: Int32Array, flow: Float64Array): void => {
    const { rates = [0, 0, 0, 0, 0, 0], cornerRates = [0, 0, 0] } = deformationOf(context) ?? {};
    const [rx, ry, rz, ryz, rxz, rxy] = rates;
    const [gx, gy, gz, gyz, gxz, gxy] = inverseParts(box);
    const { lo } = box;
    const { x } = atoms;
    for (let member = 0; member < members.length; member++) {
      const k = STRIDE * members[member];
      const c = gz * (x[k + 2] - lo[2]);
      const b = gy * (x[k + 1] - lo[1]) + gyz * (x[k + 2] - lo[2]);
      const a = gx * (x[k] - lo[0]) + gxy * (x[k + 1] - lo[1]) + gxz * (x[k + 2] - lo[2]);
      flow[k] = rx * a + rxy * b + rxz * c + cornerRates[0];
      flow[k + 1] = ry * b + ryz * c + cornerRates[1];
      flow[k + 2] = rz * c + cornerRates[2];
    }
  };
  const thermometer = new Thermometer(context, { fill });
  return {
    ...temperatureCompute(thermometer),
    init() {
      thermometer.init();
      const remap = deformationOf(context)?.remap;
      if (remap === undefined) warn(`Compute ${id} has style temp/deform, but there is no fix deform.`);
      if (remap === 'x')
        warn(`Compute ${id} takes out a flow that the atoms do not have under fix deform's remap x.`, {
          hint: 'Use remap v, or compute temp.',
        });
    },
  };
}

export const tempDeform = defineCompute({
  name: 'temp/deform',
  summary: 'The temperature of a group without the flow that fix deform gives the box.',
  stateless: true,
  args: {},
  create: (_, context) => deformingTemperature(context),
});
