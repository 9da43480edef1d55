/** What a compute or fix offers to the `compute` and `fix` keywords of `dump image`. Lengths are in box units. */
import type { ReadonlyVector } from '../math/vector.ts';
import type { Bitmap } from './bitmap.ts';

interface Typed {
  /** The atom type whose colour it takes, under the colour styles `type` and `element`. */
  readonly type: number;
}

interface Rod extends Typed {
  readonly from: ReadonlyVector;
  readonly to: ReadonlyVector;
}

/**
 * The dump's second flag is added to every `diameter` and to a cone's radii. Its first flag chooses a cylinder's round
 * ends, lengthens an arrow about its middle, and says whether a label's position is in the box or in pixels.
 */
export type Graphic =
  | (Typed & { readonly kind: 'sphere'; readonly center: ReadonlyVector; readonly diameter: number })
  | (Rod & { readonly kind: 'cylinder'; readonly diameter: number })
  /** `tip` is the head's share of the length. */
  | (Rod & { readonly kind: 'arrow'; readonly diameter: number; readonly tip: number })
  /** `sides` is the sum of 1 for the cap at `from`, 2 for the cap at `to` and 4 for the mantle. */
  | (Rod & { readonly kind: 'cone'; readonly radii: readonly [number, number]; readonly sides: number })
  | { readonly kind: 'label'; readonly center: ReadonlyVector; readonly bitmap: Bitmap };
