import type { Context, GroupContext } from '../definitions.ts';
import { BUILT_IN } from '../script/origin.ts';
import type { Compute } from './compute.ts';
import { potentialEnergy } from './energy/pe.ts';
import { pressureCompute } from './energy/pressure.ts';
import { CONTRIBUTIONS } from './energy/terms.ts';
import { temperatureCompute, Thermometer } from './temperature/thermometer.ts';

/** The three computes that every simulation starts with. */
export function addThermoComputes(context: Context): void {
  const group = context.groups.all;
  const add = (id: string, style: string, create: (context: GroupContext) => Compute): void =>
    context.computes.add({ id, style, group, origin: BUILT_IN, compute: create({ ...context, id, group }) });
  add('thermo_temp', 'temp', (own) => temperatureCompute(new Thermometer(own)));
  add('thermo_press', 'pressure', (own) => pressureCompute('thermo_temp', CONTRIBUTIONS, own));
  add('thermo_pe', 'pe', (own) => potentialEnergy(CONTRIBUTIONS, own));
}
