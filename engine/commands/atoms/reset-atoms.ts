import {
  described,
  id,
  integer,
  keywords,
  type Pattern,
  type ValueOf,
  variant,
  yesNo,
} from '../../../language/grammar/index.ts';
import { type Context, defineCommand, type Definition } from '../../definitions.ts';
import { AXES, vector } from '../../math/vector.ts';
import { LARGEST_ID, STRIDE } from '../../system/atoms.ts';
import { fragmentLabels } from '../../system/clusters.ts';
import { renumberAtoms } from '../../system/renumbering.ts';
import { moleculeIds } from '../../system/selections.ts';
import { fitFaces, wrapBetweenRuns } from '../../system/settling.ts';

const ID = keywords({ sort: yesNo('the IDs go by place, not by storage order').default(false) });

const MOL = {
  groupId: id('group'),
  options: keywords({
    compress: yesNo("the IDs are consecutive, not each molecule's lowest atom ID").default(true),
    offset: integer('number after which the IDs start; -1 for the largest outside the group', {
      min: -1,
      max: LARGEST_ID,
    }).default(-1),
    single: yesNo('an atom without bonds is a molecule, and does not get 0').default(false),
  }),
};

const ATOMS_A_BIN = 10;
const MARGIN = 1e-4;

/** By bin, with x running fastest, and within a bin by x, y and z. The bins are those of LAMMPS. */
function spatialOrder({ atoms: { x, count }, box: { dimension } }: Context): (i: number, j: number) => number {
  const ranges = AXES.map((axis) => {
    let [lo, hi] = [Infinity, -Infinity];
    for (let k = axis; k < STRIDE * count; k += STRIDE) [lo, hi] = [Math.min(lo, x[k]), Math.max(hi, x[k])];
    if (lo === hi) [lo, hi] = [lo - 0.5, hi + 0.5];
    lo -= MARGIN * (hi - lo);
    return { lo, length: hi + MARGIN * (hi - lo) - lo };
  });
  const volume = ranges.slice(0, dimension).reduce((product, { length }) => product * length, 1);
  const width = (volume / (Math.floor(count / ATOMS_A_BIN) + 1)) ** (1 / dimension);
  const bins = vector((axis) => Math.floor(ranges[axis].length / width) + 1);
  const keys = new Float64Array(count);
  for (let axis = dimension - 1; axis >= 0; axis--) {
    const { lo, length } = ranges[axis];
    for (let i = 0; i < count; i++)
      keys[i] = keys[i] * bins[axis] + Math.floor((x[STRIDE * i + axis] - lo) * (1 / length) * bins[axis]);
  }
  const along = (axis: number, i: number, j: number): number => x[STRIDE * i + axis] - x[STRIDE * j + axis];
  return (i, j) => keys[i] - keys[j] || along(0, i, j) || along(1, i, j) || along(2, i, j) || i - j;
}

function begin(what: string, context: Context): void {
  context.log.write(`Resetting ${what} ...\n`);
  context.forces.invalidate();
  wrapBetweenRuns(context);
  fitFaces(context);
}

function resetIds({ sort }: ValueOf<typeof ID>, context: Context): void {
  begin('atom IDs', context);
  renumberAtoms(context, sort ? spatialOrder(context) : undefined);
}

function resetMolecules({ groupId, options }: ValueOf<typeof MOL>, context: Context): void {
  const { atoms, groups, log, topology } = context;
  const group = groups.require(groupId);
  const labels = fragmentLabels(atoms, topology.require('bond'), group, options.single);
  const molecule = moleculeIds(atoms, 'mol');
  begin('molecule IDs', context);
  let { offset } = options;
  if (offset < 0)
    offset = groups.all.indices().reduce((most, i) => (group.has(i) ? most : Math.max(most, molecule[i])), 0);
  const distinct = [...new Set(labels)].filter((label) => label > 0).sort((a, b) => a - b);
  const consecutive = new Map(distinct.map((label, rank) => [label, offset + rank + 1]));
  for (const i of group.indices()) molecule[i] = options.compress ? (consecutive.get(labels[i]) ?? 0) : labels[i];
  log.write(`  number of new molecule IDs = ${distinct.length}\n`);
}

/** Shifts each fragment by whole boxes, so that its image flags are as near to 0 as they can be. */
function resetImages(groupId: string, context: Context): void {
  const { atoms, groups, topology } = context;
  const labels = fragmentLabels(atoms, topology.require('bond'), groups.all, true);
  begin('image flags', context);
  const { image } = atoms;
  for (const axis of AXES) {
    const [least, most] = [new Map<number, number>(), new Map<number, number>()];
    for (const [i, label] of labels.entries()) {
      const flag = image[STRIDE * i + axis];
      least.set(label, Math.min(flag, least.get(label) ?? flag));
      most.set(label, Math.max(flag, most.get(label) ?? flag));
    }
    for (const i of groups.require(groupId).indices())
      image[STRIDE * i + axis] -= Math.floor(((least.get(labels[i]) ?? 0) + (most.get(labels[i]) ?? 0)) / 2);
  }
}

const resetAtoms = defineCommand({
  name: 'reset_atoms',
  summary: 'Renumbers atoms or molecules, or brings image flags back towards 0.',
  order: 'after box',
  args: {
    what: variant('property', {
      id: described('Numbers all atoms from 1, and updates bonds and other terms to match.', ID),
      mol: described('Gives each set of bonded atoms in a group a molecule ID.', MOL),
      image: described("Shifts the image flags of a group's molecules towards 0, keeping each whole.", id('group')),
    }),
  },
  run({ what }, context) {
    if (what.kind === 'id') resetIds(what.value, context);
    else if (what.kind === 'mol') resetMolecules(what.value, context);
    else resetImages(what.value, context);
  },
});

function olderSpelling<P extends Pattern>(
  name: string,
  property: string,
  args: P,
  reset: (args: ValueOf<P>, context: Context) => void,
): Definition<'command'> {
  return defineCommand({
    name,
    summary: `An older spelling of reset_atoms ${property}.`,
    order: 'after box',
    args,
    run(values: ValueOf<P>, context: Context) {
      context.warn(`${name} is an older spelling.`, { hint: `Today it is written: reset_atoms ${property}` });
      reset(values, context);
    },
  });
}

export const resetCommands = [
  resetAtoms,
  olderSpelling('reset_ids', 'id', ID, resetIds),
  olderSpelling('reset_atom_ids', 'id', ID, resetIds),
  olderSpelling('reset_mol_ids', 'mol', MOL, resetMolecules),
];
