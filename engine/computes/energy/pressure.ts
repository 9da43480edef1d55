import { ScriptError } from '../../../language/errors.ts';
import { choice, either, id, many, nullWord } from '../../../language/grammar/index.ts';
import { defineCompute, type GroupContext } from '../../definitions.ts';
import type { Compute } from '../compute.ts';
import { type Contribution, CONTRIBUTIONS, requireGroupAll } from './terms.ts';

/** P = (Σ m v v + Σ r f) / V. In two dimensions, the components with z are zero. */
export function pressureCompute(
  temperatureId: string | undefined,
  included: readonly Contribution[],
  context: GroupContext,
): Compute {
  const { box, computes, forces, fixes, world } = context;
  const barometer = { temperatureId };
  const kinds = [...new Set(included)];
  const flat = (k: number): boolean => box.dimension === 2 && (k === 2 || k > 3);
  const virial = (): number[] => {
    const parts = kinds.map((kind) => (kind === 'fix' ? fixes.virial() : forces.totals().virial[kind]));
    return [0, 1, 2, 3, 4, 5].map((k) => (flat(k) ? 0 : parts.reduce((sum, part) => sum + part[k], 0)));
  };
  const value = (): number => {
    const [xx, yy, zz] = virial();
    const { temperatureId: source } = barometer;
    const temperature = source === undefined ? 0 : (computes.require(source).compute.scalar?.value() ?? 0);
    const kinetic = source === undefined ? 0 : computes.thermometer(source).dof * world.units.boltzmann * temperature;
    return ((kinetic + xx + yy + zz) / box.dimension / box.volume) * world.units.nktv2p;
  };
  const values = (): number[] => {
    const { temperatureId: source } = barometer;
    if (source !== undefined) computes.veto?.(computes.require(source));
    const kinetic = source === undefined ? undefined : computes.thermometer(source).tensor();
    return virial().map((part, k) => (flat(k) ? 0 : ((part + (kinetic?.[k] ?? 0)) / box.volume) * world.units.nktv2p));
  };
  return {
    stateless: true,
    barometer,
    scalar: { extensive: false, value },
    vector: { extensive: false, length: 6, values },
  };
}

export const pressure = defineCompute({
  name: 'pressure',
  summary: 'The pressure of the whole system. The vector is the tensor: xx, yy, zz, xy, xz, yz.',
  stateless: true,
  args: {
    temperature: either(nullWord('No kinetic part.'), id('compute', { description: 'temperature compute' })),
    named: many(choice('contribution', ['ke', ...CONTRIBUTIONS, 'virial']), 0),
  },
  create({ temperature, named }, context) {
    requireGroupAll('pressure', context);
    if (temperature !== null) context.computes.thermometer(temperature);
    const kinetic = named.length === 0 || named.includes('ke');
    if (kinetic && temperature === null) {
      const hint = 'Name a temperature compute, or add the keyword virial to leave the kinetic part out.';
      throw new ScriptError('The kinetic part of the pressure needs a temperature.', { word: 'NULL', hint });
    }
    const included = CONTRIBUTIONS.filter(
      (kind) => named.length === 0 || named.includes('virial') || named.includes(kind),
    );
    return pressureCompute(kinetic && temperature !== null ? temperature : undefined, included, context);
  },
});
