/** Which atoms make up which body. */
import { ScriptError } from '../../../language/errors.ts';
import type { CaseOf } from '../../../language/grammar/index.ts';
import type { GroupContext } from '../../definitions.ts';
import { boundsOf, difference, dot, vector } from '../../math/vector.ts';
import { attributeValues } from '../../system/attributes.ts';
import { unwrappedPositions } from '../../system/boundaries.ts';
import { moleculeIds } from '../../system/selections.ts';
import { vectorAt } from '../../system/vectors.ts';
import type { BODY_STYLES } from './keywords.ts';

export type BodyStyle = CaseOf<typeof BODY_STYLES>;

/** A body's label, and the indices of its atoms. */
export type Membership = [label: number, members: number[]];

function byGroup(names: readonly string[], { atoms, group, groups }: GroupContext): Membership[] {
  const taken = new Map<number, string>();
  return names.map((name, k) => {
    const members = [...groups.require(name).indices()].filter((i) => group.has(i));
    for (const i of members) {
      if (taken.has(i))
        throw new ScriptError(`Atom ${atoms.id[i]} is in two bodies: ${taken.get(i)} and ${name}.`, { word: name });
      taken.set(i, name);
    }
    return [k + 1, members];
  });
}

/** In the order of their labels. */
export function findBodies({ kind, value }: BodyStyle, context: GroupContext): Membership[] {
  const { atoms, group, variables } = context;
  if (kind === 'single') return [[1, [...group.indices()]]];
  if (kind === 'group') return byGroup(value, context);
  const numbered = (word: string): Float64Array =>
    word.startsWith('v_') ? variables.perAtom(word.slice(2), group) : attributeValues(word, context);
  const labels = kind === 'custom' ? numbered(value) : moleculeIds(atoms, 'molecule');
  const bodies = new Map<number, number[]>();
  for (const i of group.indices()) {
    const label = Math.trunc(labels[i]);
    if (!bodies.has(label)) bodies.set(label, []);
    bodies.get(label)?.push(i);
  }
  return [...bodies].sort(([a], [b]) => a - b);
}

/**
 * The small styles keep bodies in the storage order of their middle atoms, as LAMMPS does. This decides which random
 * numbers each body gets.
 */
export function byMiddleAtom(bodies: readonly Membership[], context: GroupContext): Membership[] {
  const x = unwrappedPositions(context);
  const { id } = context.atoms;
  const middleAtom = (members: readonly number[]): number => {
    const points = members.map((i) => vectorAt(x, i));
    const { lo, hi } = points.reduce((span, point) => boundsOf([span.lo, span.hi, point]), boundsOf([points[0]]));
    const middle = vector((axis) => 0.5 * (lo[axis] + hi[axis]));
    return points
      .map((point, k) => ({ i: members[k], offset: difference(point, middle) }))
      .sort((a, b) => dot(a.offset, a.offset) - dot(b.offset, b.offset) || id[a.i] - id[b.i])[0].i;
  };
  return bodies
    .map((body) => ({ body, key: middleAtom(body[1]) }))
    .sort((a, b) => a.key - b.key)
    .map(({ body }) => body);
}
