/** What all region styles share: the keywords, lengths that may be variables, and keeping up with those variables. */
import { ScriptError } from '../../../language/errors.ts';
import {
  type Arg,
  choice,
  described,
  either,
  integer,
  keywords,
  nullWord,
  number,
  numberOrVariable,
  type Pattern,
  repeated,
  triple,
  type ValueOf,
  type VariableReference,
  variableReference,
} from '../../../language/grammar/index.ts';
import { direction, distanceUnits } from '../../arguments.ts';
import { type Context, defineRegion, type Definition } from '../../definitions.ts';
import { rotate, rotationAbout } from '../../math/rotation.ts';
import { type Bounds, boundsOf, corners, type ReadonlyVector, type Vector, vector } from '../../math/vector.ts';
import type { Geometry, Motion, Region } from './region.ts';

/** What LAMMPS takes INF to be. */
export const FAR = 1e20;

export type Length = number | VariableReference;
export type Bound = Length | 'INF' | 'EDGE';

export const length = (name: string): Arg<Length> => numberOrVariable(name, { unit: 'distance' });

export const bound = (name: string): Arg<Bound> =>
  either(length(name), choice('bound', { INF: 'No bound.', EDGE: 'The face of the box, as it is now.' }));

/** A shape at one moment. */
export interface Solid extends Pick<Region, 'geometry' | 'bounds' | 'cell'> {
  readonly inside: Region['contains'];
}

/** Turns a region's arguments into box units. */
export class Ruler {
  /** Whether it has been given a variable. */
  varies = false;
  private readonly edges?: { readonly cell: Bounds; readonly block: Bounds };

  constructor(
    readonly context: Context,
    private readonly scale: ReadonlyVector,
  ) {
    const { box } = context;
    if (box.exists) this.edges = { cell: { lo: [...box.lo], hi: [...box.hi] }, block: box.bounds };
  }

  length(given: Length, axis: number): number {
    this.varies ||= typeof given !== 'number';
    return this.context.variables.value(given) * this.scale[axis];
  }

  point(given: readonly Length[]): Vector {
    return vector((axis) => this.length(given[axis], axis));
  }

  radius(given: Length, axis: number): number {
    const radius = this.length(given, axis);
    if (radius >= 0) return radius;
    const word = typeof given === 'number' ? undefined : `v_${given.variable}`;
    throw new ScriptError(`A region's radius cannot be negative, but ${word ?? 'it'} is ${radius}.`, { word });
  }

  /** EDGE is a face of the block around the box or, for `cell`, of the box before it is tilted. */
  range(given: Record<'lo' | 'hi', Bound>, axis: number, edge: 'block' | 'cell' = 'block'): [number, number] {
    const [lo, hi] = (['lo', 'hi'] as const).map((end) => {
      const word = given[end];
      if (typeof word !== 'string') return this.length(word, axis);
      if (!this.edges) throw new ScriptError(`${word} can be used only once the box exists.`, { word });
      return word === 'EDGE' ? this.edges[edge][end][axis] : end === 'lo' ? -FAR : FAR;
    });
    if (lo <= hi) return [lo, hi];
    throw new ScriptError(`The lower ${'xyz'[axis]} bound, ${lo}, is above the upper one, ${hi}.`);
  }
}

const OPTIONS = keywords({
  side: choice('side', { in: 'The region is the inside.', out: 'The region is the outside.' }).default('in'),
  units: distanceUnits,
  move: described(
    'Shifts the region by the values of equal-style variables, in box units.',
    triple((axis) => either(variableReference(`shift along ${axis}`), nullWord('No shift along this axis.'))),
  ),
  rotate: described('Turns the region about a line, by the right-hand rule.', {
    angle: variableReference('angle in radians'),
    point: triple((axis) => number(`${axis} coordinate of a point on the line`, { unit: 'distance' })),
    axis: direction('axis of rotation'),
  }),
  open: repeated(integer('number of a face that is not a wall', { min: 1, max: 6 })),
});

type Options = ValueOf<typeof OPTIONS>;

function motionOf({ move, rotate }: Options, ruler: Ruler): Motion | undefined {
  if (!move && !rotate) return undefined;
  const { variables } = ruler.context;
  return {
    shift: vector((axis) => variables.value(move?.[axis] ?? 0)),
    point: ruler.point(rotate?.point ?? [0, 0, 0]),
    axis: rotate?.axis ?? [0, 0, 1],
    angle: variables.value(rotate?.angle ?? 0),
  };
}

/** Where a point of the region at rest is now. */
export function moved({ shift, point, axis, angle }: Motion, at: ReadonlyVector): Vector {
  if (angle === 0) return vector((k) => at[k] + shift[k]);
  const arm = rotate(
    rotationAbout(axis, angle),
    vector((k) => at[k] - point[k]),
  );
  return vector((k) => arm[k] + point[k] + shift[k]);
}

function carried(inside: Solid['inside'], { shift: [dx, dy, dz], point, axis, angle }: Motion): Solid['inside'] {
  if (angle === 0) return (x, y, z) => inside(x - dx, y - dy, z - dz);
  const [a, b, c] = rotationAbout(axis, -angle);
  const [px, py, pz] = point;
  return (x, y, z) => {
    const u = x - dx - px;
    const v = y - dy - py;
    const w = z - dz - pz;
    return inside(
      a[0] * u + a[1] * v + a[2] * w + px,
      b[0] * u + b[1] * v + b[2] * w + py,
      c[0] * u + c[1] * v + c[2] * w + pz,
    );
  };
}

class LiveRegion implements Region {
  readonly interior: boolean;
  readonly openFaces: readonly number[];
  private state: Solid & { readonly motion?: Motion };
  /** The clock's revision that `state` is for. */
  private revision = -1;
  private readonly fixed: boolean;

  constructor(
    private readonly shape: () => Solid,
    private readonly options: Options,
    private readonly ruler: Ruler,
  ) {
    this.interior = options.side === 'in';
    this.openFaces = options.open;
    this.state = shape();
    // The parts of a union are looked up anew, because a script may delete and redefine them.
    this.fixed = !ruler.varies && !options.move && !options.rotate && !('parts' in this.state.geometry);
  }

  /** As in LAMMPS, a region with an open face has no outside. */
  contains(x: number, y: number, z: number): boolean {
    return this.openFaces.length > 0 || this.encloses(x, y, z);
  }

  encloses(x: number, y: number, z: number): boolean {
    return this.now().inside(x, y, z) === this.interior;
  }

  get bounds(): Bounds | undefined {
    const { bounds, motion } = this.now();
    if (!bounds || !this.interior) return undefined;
    return motion ? boundsOf(corners(bounds.lo, bounds.hi).map((corner) => moved(motion, corner))) : bounds;
  }

  get cell(): Region['cell'] {
    return this.interior ? this.now().cell : undefined;
  }

  get geometry(): Geometry {
    return this.now().geometry;
  }

  get motion(): Motion | undefined {
    return this.now().motion;
  }

  get varies(): boolean {
    const { options, ruler, state } = this;
    if (ruler.varies || options.move || options.rotate) return true;
    return 'parts' in state.geometry && state.geometry.parts.some((part) => part.varies);
  }

  private now(): LiveRegion['state'] {
    if (this.fixed) return this.state;
    const { revision } = this.ruler.context.clock;
    if (this.revision !== revision) {
      const solid = this.shape();
      const motion = motionOf(this.options, this.ruler);
      this.state = motion ? { ...solid, motion, inside: carried(solid.inside, motion) } : solid;
      this.revision = revision;
    }
    return this.state;
  }
}

interface ShapeSpec<P extends Pattern> {
  readonly name: string;
  readonly summary: string;
  readonly args: P;
  /** Called again whenever variables may have changed. */
  solid(args: ValueOf<P>, ruler: Ruler): Solid;
}

export function defineShape<P extends Pattern>({ args, solid, ...heading }: ShapeSpec<P>): Definition<'region'> {
  return defineRegion({
    ...heading,
    args: { ...(args as Record<string, Pattern>), options: OPTIONS },
    create(values, context) {
      const { options } = values;
      const ruler = new Ruler(context, context.lattice.scaleFor(options.units));
      const { origin } = context.script;
      return new LiveRegion(() => origin.guard(() => solid(values as ValueOf<P>, ruler)), options, ruler);
    },
  });
}
