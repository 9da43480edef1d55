/** Flat walls across the box. */
import { ScriptError } from '../../../language/errors.ts';
import {
  type Arg,
  choice,
  described,
  either,
  numberOrVariable,
  type Pattern,
  type ValueOf,
  type VariableReference,
} from '../../../language/grammar/index.ts';
import type { GroupContext } from '../../definitions.ts';

const FACES = ['xlo', 'xhi', 'ylo', 'yhi', 'zlo', 'zhi'] as const;
type Face = (typeof FACES)[number];

export const wallPosition = either(
  numberOrVariable('position of the wall', { unit: 'distance' }),
  choice('position', { EDGE: 'Where this face of the box is now.' }),
);

/** A keyword for each face. */
export function faceKeywords<P extends Pattern>(pattern: P): Record<Face, Arg<ValueOf<P>>> {
  const keyword = (face: Face): Arg<ValueOf<P>> =>
    described(`A wall that keeps atoms ${face.endsWith('lo') ? 'above' : 'below'} it in ${face[0]}.`, pattern);
  return Object.fromEntries(FACES.map((face) => [face, keyword(face)])) as Record<Face, Arg<ValueOf<P>>>;
}

export interface Wall<Settings> {
  readonly face: Face;
  readonly axis: number;
  /** The direction from the wall to the atoms: 1 or -1. */
  readonly normal: number;
  readonly settings: Settings;
  position(): number;
}

/** The walls among a fix's keywords, in the order written. */
export function wallsOf<Settings extends { position: number | VariableReference | 'EDGE' }>(
  given: readonly (
    | { kind: Face; value: Settings }
    | { kind: 'units'; value: 'box' | 'lattice' }
    | { kind: 'pbc' | 'fld'; value: unknown }
  )[],
  { box, lattice, variables }: GroupContext,
): Wall<Settings>[] {
  const scale = lattice.scaleFor(given.findLast((item) => item.kind === 'units')?.value ?? 'lattice');
  const allowsPeriodic = given.findLast(({ kind }) => kind === 'pbc')?.value === true;
  const walls = given.filter((item): item is { kind: Face; value: Settings } =>
    FACES.some((face) => face === item.kind),
  );
  if (walls.length === 0) throw new ScriptError(`A wall needs one of ${FACES.join(', ')}.`);
  return walls.map(({ kind: face, value: settings }, index) => {
    const [axis, lower] = ['xyz'.indexOf(face[0]), face.endsWith('lo')];
    const refuse = (message: string, hint?: string): never => {
      throw new ScriptError(message, { word: face, hint });
    };
    if (walls.findIndex(({ kind }) => kind === face) < index) refuse(`There are two walls at ${face}.`);
    if (axis >= box.dimension) refuse('In two dimensions there can be no wall in z.');
    if (box.isPeriodic(axis) && !allowsPeriodic) {
      refuse(`The box is periodic in ${face[0]}, so it cannot have a wall there.`, `Give ${face[0]} the boundary f.`);
    }
    const { position } = settings;
    const edge = (lower ? box.lo : box.hi)[axis];
    // Unlike those of most commands, a wall's variables are in lattice units too.
    return {
      face,
      axis,
      normal: lower ? 1 : -1,
      settings,
      position: () => (position === 'EDGE' ? edge : scale[axis] * variables.value(position)),
    };
  });
}
