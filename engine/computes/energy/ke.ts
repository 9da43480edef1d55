import { defineCompute } from '../../definitions.ts';
import { STRIDE } from '../../system/atoms.ts';
import { perAtomTable } from '../per-atom.ts';
import { Thermometer } from '../temperature/thermometer.ts';

export const ke = defineCompute({
  name: 'ke',
  summary: 'The kinetic energy of translation of a group.',
  stateless: true,
  args: {},
  create(_, context) {
    const thermometer = new Thermometer(context);
    return { scalar: { extensive: true, value: () => thermometer.kineticEnergy() } };
  },
});

export const keAtom = defineCompute({
  name: 'ke/atom',
  summary: 'The kinetic energy of translation of each atom.',
  stateless: true,
  args: {},
  create: (_, { atoms, group, units }) => ({
    perAtom: perAtomTable({ atoms }, 0, (energies) => {
      const { v } = atoms;
      const mass = atoms.masses();
      const members = group.indices();
      for (let member = 0; member < members.length; member++) {
        const i = members[member];
        const k = STRIDE * i;
        energies[i] = 0.5 * units.mvv2e * mass(i) * (v[k] * v[k] + v[k + 1] * v[k + 1] + v[k + 2] * v[k + 2]);
      }
    }),
  }),
});
