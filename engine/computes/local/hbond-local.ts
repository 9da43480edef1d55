import { type Arg, id, keywords, many, number } from '../../../language/grammar/index.ts';
import { defineCompute, type GroupContext } from '../../definitions.ts';
import { cross, dot, norm, vector, type Vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { separation } from '../../system/vectors.ts';
import { eachNeighborPair } from '../structure/pairs.ts';
import { localTable, type Offer, offered, pairValue } from './rows.ts';

/** Atoms nearer than this to the donor make no angle with it. */
const COINCIDENT = 1e-10;

interface HydrogenBond {
  /** The indices of the hydrogen, the donor and the acceptor. */
  readonly members: readonly [number, number, number];
  /** From the donor. */
  readonly toHydrogen: Vector;
  readonly toAcceptor: Vector;
  /** Between those two, in degrees. */
  readonly angle: number;
  /** Minus the pair energies of the acceptor with the donor and with the hydrogen. */
  strength(): number;
}

const gap = ({ toAcceptor, toHydrogen }: HydrogenBond): Vector => vector((k) => toAcceptor[k] - toHydrogen[k]);

const VALUES: Offer<HydrogenBond> = {
  dist: ['The distance from donor to acceptor.', (bond) => norm(bond.toAcceptor)],
  angle: ['The angle at the donor, in degrees; 0 for a straight bond.', (bond) => bond.angle],
  hdist: ['The distance from hydrogen to acceptor.', (bond) => norm(gap(bond))],
  ehb: ["The acceptor's attraction to donor and hydrogen, from the pair style alone.", (bond) => bond.strength()],
};

interface Criteria {
  readonly reach: number;
  readonly widest: number;
  readonly roles: Readonly<Record<'donors' | 'acceptors' | 'hydrogens', string>>;
}

/** In the order of the hydrogens' IDs, then the acceptors'. */
function hydrogenBonds({ reach, widest, roles }: Criteria, context: GroupContext): HydrogenBond[] {
  const { atoms, group, groups, topology } = context;
  const { id: ids, mask } = atoms;
  const [donors, acceptors, hydrogens] = [roles.donors, roles.acceptors, roles.hydrogens].map(
    (name) => groups.require(name).bit | group.bit,
  );
  const plays = (i: number, bits: number): boolean => (mask[i] & bits) === bits;
  const found: HydrogenBond[] = [];
  const consider = (donor: number, acceptor: number, toAcceptor: Vector): void => {
    if (norm(toAcceptor) > reach || norm(toAcceptor) < COINCIDENT) return;
    for (const partner of topology.partners(donor, 1)) {
      const hydrogen = atoms.indexOf(partner);
      if (hydrogen < 0 || hydrogen === acceptor || !plays(hydrogen, hydrogens)) continue;
      const toHydrogen = separation(context, donor, hydrogen);
      const angle = (Math.atan2(norm(cross(toHydrogen, toAcceptor)), dot(toHydrogen, toAcceptor)) * 180) / Math.PI;
      if (angle > widest || norm(toHydrogen) < COINCIDENT) continue;
      const energy = (from: number, delta: Vector): number =>
        pairValue(context, from, acceptor, dot(delta, delta)).energy;
      const bond: HydrogenBond = {
        members: [hydrogen, donor, acceptor],
        toHydrogen,
        toAcceptor,
        angle,
        strength: () => -(energy(donor, toAcceptor) + energy(hydrogen, gap(bond))),
      };
      found.push(bond);
    }
  };
  // The list holds pairs that are nearer than its cutoff; here the distance itself counts too.
  eachNeighborPair(context, reach * (1 + 1e-9), false, (i, j, dx, dy, dz) => {
    if (plays(i, donors) && plays(j, acceptors)) consider(i, j, [-dx, -dy, -dz]);
    if (plays(j, donors) && plays(i, acceptors)) consider(j, i, [dx, dy, dz]);
  });
  return found.sort(({ members: a }, { members: b }) => ids[a[0]] - ids[b[0]] || ids[a[2]] - ids[b[2]]);
}

const role = (description: string): Arg<string> => id('group', { description });

export const hbondLocal = defineCompute({
  name: 'hbond/local',
  summary:
    'Finds hydrogen bonds by their geometry. The scalar is their number; each row has the IDs of hydrogen, donor and acceptor, then the values asked for. dump image can draw them as arrows.',
  stateless: true,
  args: {
    reach: number('largest distance from donor to acceptor', { unit: 'distance', above: 0 }),
    widest: number('largest angle at the donor, between hydrogen and acceptor', { unit: 'degrees', above: 0, max: 90 }),
    roles: {
      donors: role('group of donors'),
      acceptors: role('group of acceptors'),
      hydrogens: role('group of hydrogen atoms'),
    },
    names: many(offered(VALUES), 0),
    options: keywords({ ecut: number('strength that a bond must exceed', { unit: 'energy', min: 0 }) }),
  },
  create({ names, options: { ecut }, ...criteria }, context) {
    const { atoms, clock, topology } = context;
    topology.require('bond');
    let known: { revision: number; bonds: HydrogenBond[] } | undefined;
    const bonds = (): HydrogenBond[] => {
      if (known?.revision !== clock.revision) {
        const strong = hydrogenBonds(criteria, context).filter((bond) => ecut === undefined || bond.strength() > ecut);
        known = { revision: clock.revision, bonds: strong };
      }
      return known.bonds;
    };
    const idColumns = [0, 1, 2].map((k) => (bond: HydrogenBond) => atoms.id[bond.members[k]]);
    return {
      scalar: { extensive: true, value: () => bonds().length },
      local: localTable([...idColumns, ...names.map((name) => VALUES[name][1])], bonds),
      graphics: () =>
        bonds().map(({ members: [, donor], toHydrogen, toAcceptor }) => {
          const end = (arm: Vector): Vector => vector((axis) => atoms.x[STRIDE * donor + axis] + arm[axis]);
          return {
            kind: 'arrow',
            type: atoms.type[donor],
            from: end(toHydrogen),
            to: end(toAcceptor),
            diameter: 0,
            tip: 0.2,
          };
        }),
    };
  },
});
