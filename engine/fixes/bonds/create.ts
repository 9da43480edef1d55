import { ScriptError } from '../../../language/errors.ts';
import { type Arg, choice, described, integer, keywords, number, type } from '../../../language/grammar/index.ts';
import { stepInterval } from '../../arguments.ts';
import { AtomState } from '../../computes/per-atom.ts';
import { eachNeighborPair } from '../../computes/structure/pairs.ts';
import { defineFix, type GroupContext } from '../../definitions.ts';
import { moleculeIds } from '../../system/selections.ts';
import { type AtomPair, CHANCE, pairTest, type Reaction, reacting } from './reactions.ts';

const limit = (which: string): Arg<{ most: number; newType: number }> =>
  described(`Limits the bonds of atoms of the ${which} type.`, {
    most: integer('most bonds of this bond type, or 0 for no limit', { min: 0 }),
    newType: type('atom', 'type that an atom gets when it has that many'),
  });

type TermTypes = Readonly<Record<'angle' | 'dihedral' | 'improper', number | undefined>>;

/** Adds the angles, dihedrals and impropers that have one of the new bonds. Each needs a type and a style. */
function addTerms(pairs: readonly AtomPair[], types: TermTypes, { atoms, forces, topology }: GroupContext): void {
  const isNew = pairTest(pairs, atoms.id);
  const bonded = (id: number): number[] => [...topology.partners(atoms.indexOf(id), 1)];
  const ends = pairs.flat().map((i) => atoms.id[i]);
  const found: [keyof TermTypes, number[]][] = [];
  for (const b of new Set([...ends, ...ends.flatMap(bonded)])) {
    const around = bonded(b);
    around.forEach((c, k) => {
      around.slice(k + 1).forEach((d, n, later) => {
        const hasNew = isNew(b, c) || isNew(b, d);
        if (hasNew) found.push(['angle', [c, b, d]]);
        for (const e of later.slice(n + 1)) if (hasNew || isNew(b, e)) found.push(['improper', [b, c, d, e]]);
      });
      for (const a of b < c ? around : []) {
        for (const d of a === c ? [] : bonded(c))
          if (d !== a && d !== b && (isNew(a, b) || isNew(b, c) || isNew(c, d))) found.push(['dihedral', [a, b, c, d]]);
      }
    });
  }
  for (const [kind, ids] of found) if (types[kind] && forces.bonded[kind]) topology[kind].add(types[kind], ids);
}

export const bondCreate = defineFix({
  name: 'bond/create',
  summary:
    'Bonds atoms of two types that come close to each other. The vector is the number of bonds made at the last check, and in all.',
  args: {
    every: stepInterval('interval between checks'),
    firstType: type('atom', 'first atom type'),
    secondType: type('atom', 'second atom type'),
    reach: number('distance within which a bond can form', { unit: 'distance', min: 0 }),
    bondType: type('bond'),
    options: keywords({
      iparam: limit('first'),
      jparam: limit('second'),
      prob: CHANCE,
      atype: type('angle', 'type of the angles that a new bond makes'),
      dtype: type('dihedral', 'type of the dihedrals that a new bond makes'),
      itype: type('improper', 'type of the impropers that a new bond makes'),
      molecule: choice('atoms that may bond', {
        off: 'Those of any molecules.',
        inter: 'Those of different molecules.',
        intra: 'Those of the same molecule.',
      }).default('off'),
    }),
  },
  create({ every, firstType, secondType, reach, bondType, options }, context) {
    const { atoms, forces, group, topology, warn } = context;
    const bond = topology.require('bond');
    const { iparam = { most: 0, newType: firstType }, jparam = { most: 0, newType: secondType } } = options;
    if (firstType === secondType && (iparam.most !== jparam.most || iparam.newType !== jparam.newType))
      throw new ScriptError('The two atom types are the same, so iparam and jparam must be the same too.');
    const types = { angle: options.atype, dihedral: options.dtype, improper: options.itype };
    // As in LAMMPS, the bonds are counted before the first run, and after that only this fix's own are added.
    const counts = new AtomState(context, 'fix', 1);
    let counted = false;
    const limitOf = (i: number): typeof iparam => (atoms.type[i] === firstType ? iparam : jparam);
    const isFree = (i: number): boolean => group.has(i) && counts.array[i] < (limitOf(i).most || Infinity);
    const reaction: Reaction = {
      every,
      chance: options.prob,
      candidates(offer) {
        const { id, type: typeOf } = atoms;
        const molecule = options.molecule === 'off' ? undefined : moleculeIds(atoms, 'molecule');
        if (reach === 0) return;
        topology.refreshPartners();
        eachNeighborPair(context, reach, false, (i, j, dx, dy, dz) => {
          const squared = dx * dx + dy * dy + dz * dz;
          const fits =
            typeOf[i] === firstType ? typeOf[j] === secondType : typeOf[i] === secondType && typeOf[j] === firstType;
          if (!fits || squared >= reach * reach || !isFree(i) || !isFree(j)) return;
          if (molecule && (molecule[i] === molecule[j]) !== (options.molecule === 'intra')) return;
          if (![...topology.partners(i, 1)].includes(id[j])) offer(i, j, squared);
        });
      },
      react(pairs) {
        for (const [i, j] of pairs) bond.add(bondType, [atoms.id[i], atoms.id[j]]);
        for (const i of pairs.flat()) if (++counts.array[i] === limitOf(i).most) atoms.type[i] = limitOf(i).newType;
        if (Object.values(types).some(Boolean)) addTerms(pairs, types, context);
      },
    };
    return {
      ...reacting(reaction, context),
      dispose: counts.dispose,
      init() {
        for (const kind of ['angle', 'dihedral', 'improper'] as const)
          if (types[kind] && !forces.bonded[kind]) warn(`Fix bond/create makes no ${kind}s without a ${kind}_style.`);
      },
      setup() {
        for (let term = 0; !counted && term < bond.count; term++)
          if (bond.type(term) === bondType) for (const id of bond.atoms(term)) counts.array[atoms.indexOf(id)]++;
        counted = true;
      },
    };
  },
});
