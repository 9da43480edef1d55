import { ScriptError } from '../../../language/errors.ts';
import { choice, described, keywords, type ValueOf, variant, yesNo } from '../../../language/grammar/index.ts';
import { distanceUnits, stepInterval } from '../../arguments.ts';
import { AtomState } from '../../computes/per-atom.ts';
import { defineFix, type GroupContext } from '../../definitions.ts';
import { AXES } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { wrapAtoms } from '../../system/boundaries.ts';
import type { Deformation, Fix } from '../fix.ts';
import { type DeformStyle, LENGTH_STYLES, type Path, pathOf, TILT_STYLES } from './deform-paths.ts';
import { restoredShape, savedShape, type Shape } from './deform-state.ts';
import {
  BOX_PARTS,
  type BoxPart,
  cellParts,
  flipCell,
  flipsNeeded,
  PART_AXIS,
  PART_EDGE,
  refuseSharedParts,
  requireTilted,
  reshape,
} from './reshape.ts';

const FLIP_AT = 0.5;

const length = described('Changes this length of the box.', variant('style', LENGTH_STYLES));
const tilt = described('Changes this tilt of the box.', variant('style', TILT_STYLES));

const ARGS = {
  every: stepInterval('interval between changes'),
  options: keywords({
    x: length,
    y: length,
    z: length,
    xy: tilt,
    xz: tilt,
    yz: tilt,
    remap: choice('way that atoms follow', {
      x: 'Positions scale with the box, as suits a solid.',
      v: 'An atom that crosses a periodic face takes on the difference in velocity, as suits a flow.',
      none: 'Atoms are left alone.',
    }).default('x'),
    flip: yesNo('a box that leans by more than half a length is replaced by an equivalent one').default(true),
    units: distanceUnits,
  }),
};

class Deform implements Fix {
  readonly changesBox = true;
  readonly boxParts: readonly BoxPart[];
  readonly deformation: Deformation;
  readonly state = {
    save: (): number[] => savedShape(this.defined, this.styles),
    restore: (values: readonly number[]): void =>
      void (this.defined = restoredShape(values, this.styles, this.context.id)),
  };
  private readonly styles: readonly (DeformStyle | undefined)[];
  /** When the fix was defined, and where the paths start. */
  private defined: Shape;
  private start: Shape;
  private paths: readonly (Path | undefined)[] = [];
  private mustFlip = false;
  /** The image flags before atoms are wrapped, for `remap v`. */
  private readonly earlierImages?: AtomState;

  constructor(
    private readonly args: ValueOf<typeof ARGS>,
    private readonly context: GroupContext,
  ) {
    const { options } = args;
    this.styles = BOX_PARTS.map((part) => options[part]);
    this.boxParts = BOX_PARTS.filter((part) => options[part]);
    this.deformation = { remap: options.remap, rates: BOX_PARTS.map(() => 0), cornerRates: [0, 0, 0] };
    this.start = this.defined = this.shape();
    this.check();
    if (options.remap === 'v') this.earlierImages = new AtomState(context, 'fix');
  }

  init(): void {
    const { clock, fixes, id, lattice } = this.context;
    const other = [...fixes.values()].find((entry) => entry.id !== id && entry.fix.deformation);
    if (other)
      throw new ScriptError(`Fix ${other.id} also deforms the box.`, {
        hint: 'Give all the changes in one fix deform.',
      });
    refuseSharedParts(this.context, this.boxParts);
    const { lo, parts } = (this.start = clock.firstStep === clock.beginStep ? this.shape() : this.defined);
    const scales = lattice.scaleFor(this.args.options.units);
    this.paths = this.styles.map((style, part) => {
      const axis = PART_AXIS[part];
      const course = { first: parts[part], reference: parts[PART_EDGE[part]], lo: lo[axis], scale: scales[axis] };
      if (style?.kind === 'trate' && course.first === 0) {
        throw new ScriptError(`The tilt ${BOX_PARTS[part]} is 0, so a true strain rate would leave it there.`, {
          word: 'trate',
          hint: 'Use erate.',
        });
      }
      const path = style && pathOf(style, course, this.context);
      if (part < 3) this.refuseCollapse(part, course.first + (path?.total ?? 0));
      this.setRate(part, path?.total === undefined ? 0 : path.rate(course.first), path);
      return path;
    });
  }

  needsRebuild(): boolean {
    return this.mustFlip;
  }

  setupPreExchange(): void {
    const { atoms } = this.context;
    this.earlierImages?.array.set(atoms.image.subarray(0, STRIDE * atoms.count));
  }

  preExchange(): void {
    const flipped = this.mustFlip && flipCell(this.context, FLIP_AT);
    this.mustFlip = false;
    this.setupPreExchange();
    if (flipped) wrapAtoms(this.context);
  }

  /** An atom that has been taken back across a face loses the velocity of that face relative to the opposite one. */
  preNeighbor(): void {
    const before = this.earlierImages?.array;
    if (!before) return;
    const { v, image } = this.context.atoms;
    const members = this.context.group.indices();
    this.deformation.rates.forEach((rate, part) => {
      for (let member = 0; rate !== 0 && member < members.length; member++) {
        const k = STRIDE * members[member];
        v[k + PART_AXIS[part]] -= rate * (image[k + PART_EDGE[part]] - before[k + PART_EDGE[part]]);
      }
    });
  }

  endOfStep(): void {
    const { box, clock, group } = this.context;
    const { every, options } = this.args;
    if (clock.step % every !== 0) return;
    if (options.remap === 'x') reshape(this.context, group, () => this.changeBox());
    else this.changeBox();
    const needed = options.flip ? flipsNeeded(box, FLIP_AT) : undefined;
    this.mustFlip = needed !== undefined;
    if (needed?.flips[2] && (options.xy ?? options.xz)) {
      throw new ScriptError(`On step ${clock.step} the tilt yz must flip, which it cannot while xy or xz changes.`, {
        word: 'yz',
        hint: 'Add flip no, or shear less.',
      });
    }
  }

  dispose(): void {
    this.earlierImages?.dispose();
  }

  private shape(): Shape {
    return { lo: [...this.context.box.lo], parts: cellParts(this.context.box) };
  }

  private changeBox(): void {
    const { box, clock } = this.context;
    const { start, paths } = this;
    const before = cellParts(box);
    const after = paths.map((path, part) => (path ? start.parts[part] + path.change() : before[part]));
    const followers = AXES.filter((axis) => this.styles[axis]?.kind === 'volume');
    const growth = AXES.reduce(
      (product: number, axis) => product * (paths[axis] ? after[axis] / start.parts[axis] : 1),
      1,
    );
    for (const axis of followers) {
      after[axis] = start.parts[axis] * growth ** (-1 / followers.length);
      this.setRate(axis, (after[axis] - before[axis]) / (this.args.every * clock.dt));
    }
    paths.forEach((path, part) => path && this.setRate(part, path.rate(before[part]), path));
    for (const axis of AXES.filter((changed) => this.styles[changed])) {
      this.refuseCollapse(axis, after[axis]);
      const shift = paths[axis]?.shift;
      box.lo[axis] =
        start.lo[axis] + (shift === undefined ? -0.5 * (after[axis] - start.parts[axis]) : clock.fraction * shift);
      box.hi[axis] = box.lo[axis] + after[axis];
    }
    // A path knows nothing of flips, so whole lengths are taken off until the tilt is next to where it was.
    const [yz, xz, xy] = [3, 4, 5].map((part) => {
      const axis = PART_AXIS[part];
      return after[part] - after[axis] * Math.round(after[part] / after[axis] - before[part] / before[axis]);
    });
    box.tilt = [xy, xz, yz];
  }

  private setRate(part: number, rate: number, path?: Path): void {
    const { clock } = this.context;
    const duration = (clock.endStep - clock.beginStep) * clock.dt;
    this.deformation.rates[part] = rate;
    if (part < 3)
      this.deformation.cornerRates[part] =
        path?.shift === undefined || duration === 0 ? -0.5 * rate : path.shift / duration;
  }

  private refuseCollapse(axis: number, length: number): void {
    if (length > 0) return;
    throw new ScriptError(`In this run the box would shrink to nothing in ${BOX_PARTS[axis]}.`, {
      word: BOX_PARTS[axis],
      hint: 'Use a slower rate or a shorter run. Rates are per unit of time, not per step.',
    });
  }

  private check(): void {
    const { box } = this.context;
    this.styles.forEach((style, part) => {
      if (!style) return;
      const [word, edge] = [BOX_PARTS[part], PART_EDGE[part]];
      if (edge >= box.dimension) throw new ScriptError(`In two dimensions, ${word} cannot change.`, { word });
      if (part >= 3) requireTilted(box, word);
      if (box.faces[edge].some((face) => face === 's' || face === 'm')) {
        throw new ScriptError(`The box is shrink-wrapped in ${'xyz'[edge]}, so fix deform cannot change ${word}.`, {
          word,
        });
      }
    });
    const kinds = this.styles.slice(0, 3).flatMap((style) => style?.kind ?? []);
    if (kinds.length > 0 && kinds.every((kind) => kind === 'volume')) {
      throw new ScriptError('The style volume needs another length that changes in some other way.', {
        word: 'volume',
      });
    }
    if (this.boxParts.length === 0) throw new ScriptError(`fix deform needs one of ${BOX_PARTS.join(', ')}.`);
  }
}

export const deform = defineFix({
  name: 'deform',
  summary:
    'Stretches or shears the box as a run goes. Each run starts afresh, unless run has the keywords start and stop.',
  args: ARGS,
  create: (args, context) => new Deform(args, context),
});
