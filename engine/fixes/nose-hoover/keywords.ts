import {
  type Arg,
  type CaseOf,
  described,
  id,
  integer,
  number,
  unsupported,
  yesNo,
} from '../../../language/grammar/index.ts';
import { lastSetting } from '../../arguments.ts';
import type { GroupContext } from '../../definitions.ts';
import { CELL_KEYWORDS, cellSettings } from '../box/cell-settings.ts';
import { LENGTH_KEYWORDS, PressureControl, TILT_KEYWORDS } from '../box/pressure-control.ts';
import { dampingTime } from '../thermostats/target.ts';
import type { BarostatSettings } from './barostat.ts';
import { Chain } from './chain.ts';

const temperature = (when: string): Arg<number> => number(`temperature ${when}`, { unit: 'temperature', above: 0 });

export const NOSE_HOOVER_KEYWORDS = {
  temp: described('Controls the temperature. A damping time of about 100 time steps suits most systems.', {
    start: temperature('at the start of the run'),
    stop: temperature('at the end of the run'),
    damping: dampingTime,
  }),
  ...LENGTH_KEYWORDS,
  ...TILT_KEYWORDS,
  ...CELL_KEYWORDS,
  tchain: integer('number of thermostats in the chain on the atoms, by default 3', { min: 1, max: 1000 }),
  pchain: integer('number of thermostats in the chain on the barostat, by default 3', { min: 0, max: 1000 }),
  tloop: integer("number of parts that the thermostat's step is cut into, by default 1", { min: 1 }),
  ploop: integer("number of parts that the step of the barostat's thermostat is cut into, by default 1", { min: 1 }),
  mtk: yesNo('the terms that make the ensemble exact for few atoms are included, as they are by default'),
  drag: number('damping of oscillations, at the cost of an exact ensemble; 0.2 to 2 is usual', { min: 0 }),
  ptemp: temperature("that sets the barostat's mass if there is no thermostat"),
  dilate: id('group', { description: 'group of the atoms that scale with the box, by default all' }),
  flip: yesNo('a box that leans too far is replaced by an equivalent one, as it is by default'),
  update: unsupported('Turns the dipoles of spheres.'),
};
export type NoseHooverSetting = CaseOf<typeof NOSE_HOOVER_KEYWORDS>;

/** Undefined if no pressure is controlled. */
export function barostatSettings(
  given: readonly NoseHooverSetting[],
  context: GroupContext,
): BarostatSettings | undefined {
  const control = new PressureControl(given, context);
  if (control.controlled.length === 0) return undefined;
  return {
    control,
    chain: new Chain(lastSetting(given, 'pchain') ?? 3, lastSetting(given, 'ploop') ?? 1),
    drag: lastSetting(given, 'drag') ?? 0,
    mtk: lastSetting(given, 'mtk') ?? true,
    ...cellSettings(given, control, context),
    dilatedGroup: lastSetting(given, 'dilate') ?? 'all',
  };
}
