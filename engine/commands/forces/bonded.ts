import { ScriptError } from '../../../language/errors.ts';
import {
  described,
  number,
  rest,
  settings,
  style,
  triple,
  unsupported,
  yesNo,
} from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';
import { BONDED_KINDS, DEFAULT_SPECIAL, type SpecialBonds } from '../../system/topology.ts';

export const bondedStyles = BONDED_KINDS.map((kind) =>
  defineCommand({
    name: `${kind}_style`,
    summary: `Chooses the potential of the ${kind}s, or none.`,
    args: { call: style(kind) },
    run({ call }, context) {
      const { catalog, forces, topology } = context;
      if (call.name === 'none') call.rest.read({});
      else topology.require(kind);
      const style = call.name === 'none' ? undefined : catalog.create(kind, call, context);
      forces.bonded[kind]?.dispose();
      forces.bonded[kind] = style;
      forces.invalidate();
    },
  }),
);

export const bondedCoefficients = BONDED_KINDS.map((kind) =>
  defineCommand({
    name: `${kind}_coeff`,
    summary: `Sets the coefficients of one or more ${kind} types.`,
    order: 'after box',
    args: { words: rest(kind, 'coeff') },
    run({ words }, { forces }) {
      const current = forces.bonded[kind];
      if (!current)
        throw new ScriptError(`There is no ${kind} style yet.`, { hint: `Put ${kind}_style before this command.` });
      current.setCoefficients(words);
      forces.invalidate();
    },
  }),
);

export const specialWeights = triple((axis) =>
  number(`weight for atoms ${{ x: 'one bond', y: 'two bonds', z: 'three bonds' }[axis]} apart`, { min: 0, max: 1 }),
);
const both = (values: number[]): Partial<SpecialBonds> => ({ lj: values, coul: values });

export const specialBonds = defineCommand({
  name: 'special_bonds',
  summary: 'Weights the pair forces between atoms that are one, two or three bonds apart. What is not named becomes 0.',
  args: {
    changes: settings({
      amber: described('0 0 0.5 for Lennard-Jones and 0 0 5/6 for Coulomb.', {}).map(() => ({
        lj: [0, 0, 0.5],
        coul: [0, 0, 5 / 6],
      })),
      charmm: described('0 0 0 for both.', {}).map(() => both([0, 0, 0])),
      dreiding: described('0 0 1 for both.', {}).map(() => both([0, 0, 1])),
      fene: described('0 1 1 for both.', {}).map(() => both([0, 1, 1])),
      'lj/coul': specialWeights.map(both),
      lj: specialWeights.map((lj) => ({ lj })),
      coul: specialWeights.map((coul) => ({ coul })),
      angle: yesNo('atoms two bonds apart are weighted only if an angle spans them').map((angle) => ({ angle })),
      dihedral: yesNo('atoms three bonds apart are weighted only if a dihedral spans them').map((dihedral) => ({
        dihedral,
      })),
      'one/five': unsupported('Lists atoms four bonds apart, for the AMOEBA force field.'),
    }),
  },
  run({ changes }, { forces, topology }) {
    topology.special = changes.reduce<SpecialBonds>(
      (special, { value }) => ({ ...special, ...value }),
      DEFAULT_SPECIAL,
    );
    forces.invalidate();
  },
});

export const dielectric = defineCommand({
  name: 'dielectric',
  summary: 'Divides all Coulomb energies and forces by a constant.',
  args: { constant: number('relative permittivity', { above: 0 }) },
  run({ constant }, { forces }) {
    forces.dielectric = constant;
    forces.invalidate();
  },
});
