import { choice, either, id, many, nullWord } from '../../../language/grammar/index.ts';
import { defineCompute, type GroupContext } from '../../definitions.ts';
import { TALLY_STRIDE } from '../../forces/tally.ts';
import { FIRST_AXIS, SECOND_AXIS } from '../../math/tensor.ts';
import { STRIDE } from '../../system/atoms.ts';
import { perAtomTable } from '../per-atom.ts';
import { type Contribution, CONTRIBUTIONS, contributions } from './terms.ts';

/** Where each quantity lies in an atom's tally. */
const PARTS = { energy: { offset: 0, width: 1 }, virial: { offset: 1, width: 6 } };

/** Adds each member's share of the energy or the virial. */
function addShares(
  sums: Float64Array,
  part: keyof typeof PARTS,
  included: readonly Contribution[],
  { fixes, forces, group }: GroupContext,
): void {
  const { offset, width } = PARTS[part];
  const members = group.indices();
  const add = (source: Float64Array | undefined, stride: number, first: number): void => {
    for (let member = 0; source && member < members.length; member++) {
      const i = members[member];
      for (let k = 0; k < width; k++) sums[width * i + k] += source[stride * i + first + k];
    }
  };
  for (const kind of new Set(included)) {
    if (kind !== 'fix') add(forces.perAtom().perAtom[kind], TALLY_STRIDE, offset);
    else for (const { fix } of fixes.values()) if (fix[part]?.included) add(fix[part].perAtom?.(), width, 0);
  }
}

/** Adds m v v, without the flow that the temperature compute defines. */
function addKinetic(sums: Float64Array, temperature: string | null, context: GroupContext): void {
  const { atoms, computes, group, units } = context;
  const { v } = atoms;
  const mass = atoms.masses();
  const members = group.indices();
  if (temperature !== null) computes.veto?.(computes.require(temperature));
  const bias = temperature === null ? undefined : computes.thermometer(temperature).bias;
  bias?.measure();
  const flow = bias?.at(members);
  const thermal = (k: number): number => (flow ? v[k] - flow[k] : v[k]);
  for (let member = 0; member < members.length; member++) {
    const i = members[member];
    const weight = units.mvv2e * mass(i);
    for (let k = 0; k < 6; k++) {
      sums[6 * i + k] += weight * thermal(STRIDE * i + FIRST_AXIS[k]) * thermal(STRIDE * i + SECOND_AXIS[k]);
    }
  }
}

export const peAtom = defineCompute({
  name: 'pe/atom',
  summary: "Each atom's share of the potential energy, or of the named contributions to it.",
  stateless: true,
  args: { included: contributions },
  create: ({ included }, context) => ({
    perAtom: perAtomTable(context, 0, (sums) => addShares(sums, 'energy', included, context)),
  }),
});

export const stressAtom = defineCompute({
  name: 'stress/atom',
  summary:
    "Each atom's stress times its volume: xx, yy, zz, xy, xz, yz. Summed over all atoms, it is minus the pressure " +
    'tensor times the volume.',
  stateless: true,
  args: {
    temperature: either(
      nullWord('The kinetic part uses the whole velocity.'),
      id('compute', { description: 'temperature compute whose flow is left out of the kinetic part' }),
    ),
    named: many(choice('contribution', ['ke', ...CONTRIBUTIONS, 'virial']), 0),
  },
  create({ temperature, named }, context) {
    if (temperature !== null) context.computes.thermometer(temperature);
    const wanted = (kind: (typeof named)[number]): boolean => named.length === 0 || named.includes(kind);
    const included = CONTRIBUTIONS.filter((kind) => wanted(kind) || wanted('virial'));
    return {
      perAtom: perAtomTable(context, 6, (sums) => {
        addShares(sums, 'virial', included, context);
        if (wanted('ke')) addKinetic(sums, temperature, context);
        for (let k = 0; k < sums.length; k++) sums[k] = 0 - context.units.nktv2p * sums[k];
      }),
    };
  },
});
