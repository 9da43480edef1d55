/** A row for each bond, angle, dihedral or improper whose atoms are all in the group. */
import { ScriptError } from '../../../language/errors.ts';
import { choice, either, id, keywords, many, variableReference } from '../../../language/grammar/index.ts';
import { defineCompute, type Definition, type GroupContext } from '../../definitions.ts';
import { cross, dot, norm, vector, type Vector } from '../../math/vector.ts';
import type { BondedKind } from '../../system/topology.ts';
import { separation, vectorAt } from '../../system/vectors.ts';
import { localTable, type Offer, offered, type TermRow, termRows } from './rows.ts';

const DEGREES = 180 / Math.PI;

/** A term as it is now. */
class Measured {
  /** From each of its atoms to the next. */
  readonly links: readonly Vector[];

  constructor(
    private readonly kind: BondedKind,
    private readonly row: TermRow,
    private readonly context: GroupContext,
  ) {
    this.links = row.members.slice(1).map((to, k) => separation(context, row.members[k], to));
  }

  get length(): number {
    return norm(this.links[0]);
  }

  /** At the second atom, in radians. */
  get angle(): number {
    const [u, v] = this.links;
    return Math.atan2(norm(cross(u, v)), -dot(u, v));
  }

  /** Between the planes of atoms 1-2-3 and 2-3-4, in radians, with IUPAC's sign. */
  get torsion(): number {
    const [u, v, w] = this.links;
    return Math.atan2(norm(v) * dot(u, cross(v, w)), dot(cross(u, v), cross(v, w)));
  }

  /** Nothing for a term that is turned off. */
  get effect(): { energy: number; force: Vector } {
    const { kind, row } = this;
    const style = this.context.forces.bonded[kind];
    if (!style) throw new ScriptError(`The energy of a ${kind} needs a ${kind}_style, but there is none.`);
    if (row.type < 0) return { energy: 0, force: [0, 0, 0] };
    const { energy, forces } = style.single(row.term);
    return { energy, force: vector((axis) => forces[axis]) };
  }

  /** A bond's motion: its two atoms' relative velocity along and across it, and the three shares of their energy. */
  get motion(): Record<'along' | 'across' | 'translation' | 'vibration' | 'rotation', number> {
    const { atoms, units } = this.context;
    const [m1, m2] = this.row.members.map(atoms.masses());
    const [v1, v2] = this.row.members.map((i) => vectorAt(atoms.v, i));
    const relative = vector((axis) => v2[axis] - v1[axis]);
    const along = dot(relative, this.links[0]) / this.length;
    const across = norm(cross(relative, this.links[0])) / this.length;
    const momentum = vector((axis) => m1 * v1[axis] + m2 * v2[axis]);
    const factor = (0.5 * units.mvv2e) / (m1 + m2);
    return {
      along,
      across,
      translation: factor * dot(momentum, momentum),
      vibration: factor * m1 * m2 * along ** 2,
      rotation: factor * m1 * m2 * across ** 2,
    };
  }
}

interface LocalSpec {
  readonly summary: string;
  readonly values: Offer<Measured>;
  /** What `set` hands to an internal variable: its name, a description, and the value. */
  readonly input: readonly [string, string, (row: Measured) => number];
}

function defineLocal(
  kind: BondedKind,
  { summary, values, input: [word, meaning, input] }: LocalSpec,
): Definition<'compute'> {
  return defineCompute({
    name: `${kind}/local`,
    summary,
    stateless: true,
    args: {
      names: many(either(offered(values), variableReference(`equal-style variable, evaluated for each ${kind}`))),
      options: keywords({
        set: {
          what: choice('quantity', { [word]: meaning }),
          name: id('variable', { description: `internal variable that is given it for each ${kind}` }),
        },
      }),
    },
    create({ names, options: { set } }, context) {
      const { topology, variables } = context;
      const terms = topology.require(kind);
      if (names.some((name) => typeof name !== 'string') !== (set !== undefined)) {
        const hint = `As in: v_formula set ${word} input, where the formula uses the internal variable v_input.`;
        throw new ScriptError('A variable among the values and the keyword set work only together.', { hint });
      }
      if (set) variables.requireForm(set.name, 'set');
      const columns = names.map((name) => {
        if (typeof name === 'string') return values[name][1];
        return (row: Measured) => {
          if (set) variables.requireForm(set.name, 'set').set(input(row));
          return variables.number(name.variable);
        };
      });
      return {
        local: localTable(columns, () => termRows(terms, context).map((row) => new Measured(kind, row, context))),
      };
    },
  });
}

const COMPONENTS = [...'xyz'].flatMap((name, axis): [string, Offer<Measured>[string]][] => [
  [`d${name}`, [`The first atom's ${name} less the second's.`, (row) => -row.links[0][axis]]],
  [`f${name}`, [`The force on the first atom along ${name}.`, (row) => row.effect.force[axis]]],
]);

export const bondedLocals = [
  defineLocal('bond', {
    summary: 'The length, energy, force or motion of each bond in the group.',
    values: {
      dist: ['The length.', (row) => row.length],
      engpot: ['The potential energy.', (row) => row.effect.energy],
      force: ['The force, which is positive if it repels.', (row) => -dot(row.effect.force, row.links[0]) / row.length],
      ...Object.fromEntries(COMPONENTS),
      engvib: ['The kinetic energy of vibration.', (row) => row.motion.vibration],
      engrot: ['The kinetic energy of rotation.', (row) => row.motion.rotation],
      engtrans: ['The kinetic energy of the centre of mass.', (row) => row.motion.translation],
      omega: ['The angular speed about the centre of mass.', (row) => row.motion.across / row.length],
      velvib: ['The speed at which the bond grows.', (row) => row.motion.along],
    },
    input: ['dist', 'The length.', (row) => row.length],
  }),
  defineLocal('angle', {
    summary: 'The size or energy of each angle in the group.',
    values: {
      theta: ['The angle, in degrees.', (row) => row.angle * DEGREES],
      eng: ['The energy.', (row) => row.effect.energy],
    },
    input: ['theta', 'The angle, in radians.', (row) => row.angle],
  }),
  defineLocal('dihedral', {
    summary: 'The angle of each dihedral in the group.',
    values: { phi: ['The angle, in degrees from -180 to 180; 0 is cis.', (row) => row.torsion * DEGREES] },
    input: ['phi', 'The angle, in radians.', (row) => row.torsion],
  }),
  defineLocal('improper', {
    summary: 'The angle of each improper in the group.',
    values: { chi: ['The angle between its two planes, in degrees.', (row) => Math.abs(row.torsion) * DEGREES] },
    input: ['chi', 'The angle, in radians.', (row) => Math.abs(row.torsion)],
  }),
];
