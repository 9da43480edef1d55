import { ScriptError } from '../../../language/errors.ts';
import {
  type CaseOf,
  described,
  id,
  integer,
  number,
  triple,
  unsupported,
  yesNo,
} from '../../../language/grammar/index.ts';
import { lastSetting } from '../../arguments.ts';
import type { GroupContext } from '../../definitions.ts';
import { vector } from '../../math/vector.ts';
import { LENGTH_KEYWORDS, PressureControl, TILT_KEYWORDS } from '../box/pressure-control.ts';
import { BOX_PARTS, cellParts, PART_EDGE } from '../box/reshape.ts';
import { dampingTime } from '../thermostats/target.ts';
import type { BarostatSettings } from './barostat.ts';
import { Chain } from './chain.ts';

const temperature = (when: string): ReturnType<typeof number> =>
  number(`temperature ${when}`, { unit: 'temperature', above: 0 });

export const NOSE_HOOVER_KEYWORDS = {
  temp: described('Controls the temperature. A damping time of about 100 time steps suits most systems.', {
    start: temperature('at the start of the run'),
    stop: temperature('at the end of the run'),
    damping: dampingTime,
  }),
  ...LENGTH_KEYWORDS,
  ...TILT_KEYWORDS,
  tchain: integer('number of thermostats in the chain on the atoms, by default 3', { min: 1, max: 1000 }),
  pchain: integer('number of thermostats in the chain on the barostat, by default 3', { min: 0, max: 1000 }),
  tloop: integer("number of parts that the thermostat's step is cut into, by default 1", { min: 1 }),
  ploop: integer("number of parts that the step of the barostat's thermostat is cut into, by default 1", { min: 1 }),
  mtk: yesNo('the terms that make the ensemble exact for few atoms are included, as they are by default'),
  drag: number('damping of oscillations, at the cost of an exact ensemble; 0.2 to 2 is usual', { min: 0 }),
  ptemp: temperature("that sets the barostat's mass if there is no thermostat"),
  nreset: integer('interval between renewals of the reference cell, or 0 for never', { unit: 'steps', min: 0 }),
  dilate: id('group', { description: 'group of the atoms that scale with the box, by default all' }),
  scalexy: yesNo('xy scales with the length in y'),
  scalexz: yesNo('xz scales with the length in z'),
  scaleyz: yesNo('yz scales with the length in z'),
  flip: yesNo('a box that leans too far is replaced by an equivalent one, as it is by default'),
  fixedpoint: described(
    'The point that stays in place as the box scales, by default its centre.',
    triple((axis) => number(`${axis} of the point`, { unit: 'distance' })),
  ),
  update: unsupported('Turns the dipoles of spheres.'),
};
export type NoseHooverSetting = CaseOf<typeof NOSE_HOOVER_KEYWORDS>;

/** By default, a tilt that is not zero and not itself controlled. */
function scaledTilts(given: readonly NoseHooverSetting[], control: PressureControl, { box }: GroupContext): number[] {
  return (['scaleyz', 'scalexz', 'scalexy'] as const).flatMap((word, k) => {
    const part = 3 + k;
    const possible = PART_EDGE[part] < box.dimension && box.isPeriodic(PART_EDGE[part]) && !control.targets[part];
    const asked = lastSetting(given, word);
    if (asked && !possible) {
      throw new ScriptError(
        `${word} yes needs a box that is periodic in ${word.at(-1)}, and no control of ${BOX_PARTS[part]}.`,
        { word },
      );
    }
    return (asked ?? (possible && cellParts(box)[part] !== 0)) ? [part] : [];
  });
}

/** Undefined if no pressure is controlled. */
export function barostatSettings(
  given: readonly NoseHooverSetting[],
  context: GroupContext,
): BarostatSettings | undefined {
  const { box } = context;
  const control = new PressureControl(given, context);
  if (control.controlled.length === 0) return undefined;
  return {
    control,
    chain: new Chain(lastSetting(given, 'pchain') ?? 3, lastSetting(given, 'ploop') ?? 1),
    drag: lastSetting(given, 'drag') ?? 0,
    mtk: lastSetting(given, 'mtk') ?? true,
    deviatoric: given.some(({ kind }) => BOX_PARTS.some((part) => part === kind)),
    resetEvery: lastSetting(given, 'nreset') ?? 0,
    dilatedGroup: lastSetting(given, 'dilate') ?? 'all',
    fixedPoint: lastSetting(given, 'fixedpoint') ?? vector((axis) => 0.5 * (box.lo[axis] + box.hi[axis])),
    scaledTilts: scaledTilts(given, control, context),
  };
}
