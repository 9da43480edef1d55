import { ScriptError } from '../../../language/errors.ts';
import {
  type CaseOf,
  described,
  flag,
  id,
  keywords,
  number,
  settings,
  type ValueOf,
  variant,
} from '../../../language/grammar/index.ts';
import { distance, distanceUnits } from '../../arguments.ts';
import { type Context, defineCommand } from '../../definitions.ts';
import { AXES, type ReadonlyVector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { straysAlong } from '../../system/boundaries.ts';
import { Box } from '../../system/box.ts';
import {
  fitFaces,
  type Frame,
  frameOf,
  fromFractions,
  wrapAndFit,
  toFractions,
  wrapBetweenRuns,
} from '../../system/settling.ts';
import { boundaryFaces } from './boundary.ts';
import { checkBox } from './create-box.ts';

const LENGTH = variant('change', {
  final: described('Puts the two faces at these places.', { lo: distance('lower bound'), hi: distance('upper bound') }),
  delta: described('Moves the two faces.', {
    lo: distance('shift of the lower face'),
    hi: distance('shift of the upper face'),
  }),
  scale: described('Stretches the box about its middle.', number('factor', { above: 0 })),
  volume: flag('Stretches this axis so that the change just before it keeps the volume.'),
});

const TILT = variant('change', { final: distance('new tilt'), delta: distance('change of the tilt') });

const OPERATIONS = {
  x: described('Changes the box along x.', LENGTH),
  y: described('Changes the box along y.', LENGTH),
  z: described('Changes the box along z.', LENGTH),
  xy: described('Changes the xy tilt.', TILT),
  xz: described('Changes the xz tilt.', TILT),
  yz: described('Changes the yz tilt.', TILT),
  boundary: described('Changes what happens at the faces.', boundaryFaces),
  ortho: flag('Makes a triclinic box without tilt orthogonal.'),
  triclinic: flag('Lets the box be tilted.'),
  set: flag('Makes the box as it is now the one that the next remap starts from.'),
  remap: flag("Moves the group's atoms with the changes so far."),
};

type Operation = CaseOf<typeof OPERATIONS>;
type Change = ValueOf<typeof LENGTH>;

const isLength = (operation?: Operation): operation is Extract<Operation, { kind: 'x' | 'y' | 'z' }> =>
  operation?.kind.length === 1;

/** Each change makes shrink-wrapped faces step out again, and sets the least size of those of kind `m`. */
function redefine(box: Box): void {
  checkBox(box, box, box.tilt);
  box.define({ lo: box.lo, hi: box.hi }, box.triclinic ? box.tilt : undefined);
}

function stretch({ lo, hi }: Box, axis: number, factor: number): void {
  const middle = 0.5 * (lo[axis] + hi[axis]);
  for (const end of [lo, hi]) end[axis] = middle + factor * (end[axis] - middle);
}

/** `partners` are the axes that make up for the change in volume. */
function resize(box: Box, axis: number, change: Change, partners: readonly number[], scale: number): void {
  if (change.kind === 'volume' || partners.includes(axis) || new Set(partners).size < partners.length) {
    const hint = 'It follows a change along another axis, as in: x scale 1.1 y volume z volume';
    throw new ScriptError('volume is out of place here.', { word: 'volume', hint });
  }
  if ([axis, ...partners].includes(box.dimension))
    throw new ScriptError('In two dimensions, the box cannot be changed along z.', { word: 'z' });
  const { volume } = box;
  if (change.kind === 'scale') stretch(box, axis, change.value);
  else
    for (const end of ['lo', 'hi'] as const)
      box[end][axis] = (change.kind === 'delta' ? box[end][axis] : 0) + scale * change.value[end];
  if (partners.length === 0) return;
  redefine(box);
  const factor = partners.length === 1 ? volume / box.volume : Math.sqrt(volume / box.volume);
  for (const partner of partners) stretch(box, partner, factor);
}

function retilt(
  box: Box,
  word: 'xy' | 'xz' | 'yz',
  { kind, value }: ValueOf<typeof TILT>,
  scale: ReadonlyVector,
): void {
  if (!box.triclinic)
    throw new ScriptError('An orthogonal box has no tilt.', { word, hint: `Put triclinic before ${word}.` });
  const k = ['xy', 'xz', 'yz'].indexOf(word);
  box.tilt[k] = (kind === 'delta' ? box.tilt[k] : 0) + scale[word === 'yz' ? 1 : 0] * value;
}

function reshape(box: Box, word: 'ortho' | 'triclinic', { outputs }: Context): void {
  if (word === 'ortho' && box.tilt.some((tilt) => tilt !== 0))
    throw new ScriptError('A tilted box cannot be made orthogonal.', {
      word,
      hint: 'First set each tilt, as in: xy final 0',
    });
  if (outputs.dumps.size > 0 && box.triclinic !== (word === 'triclinic'))
    throw new ScriptError('The kind of box cannot change while there are dumps.', {
      word,
      hint: 'Remove them with undump.',
    });
  box.triclinic = word === 'triclinic';
}

interface Plan {
  readonly box: Box;
  /** Each remap, from one box to another. */
  readonly remaps: [Frame, Frame][];
  readonly report: string;
}

/** Works on a copy of the box, so that an error leaves the system as it was. */
function plan(operations: readonly Operation[], scale: ReadonlyVector, context: Context): Plan {
  const box = Object.assign(new Box(), structuredClone(context.box));
  const remaps: [Frame, Frame][] = [];
  let [saved, report] = [frameOf(box), ''];
  for (const queue = [...operations]; queue.length > 0;) {
    const operation = queue.shift() as Operation;
    if (operation.kind === 'remap') remaps.push([saved, frameOf(box)]);
    if (operation.kind === 'remap' || operation.kind === 'set') {
      saved = frameOf(box);
      continue;
    }
    if (isLength(operation)) {
      const partners: number[] = [];
      for (let next = queue.at(0); isLength(next) && next.value.kind === 'volume'; next = queue.at(0))
        partners.push('xyz'.indexOf((queue.shift() as Operation).kind));
      const axis = 'xyz'.indexOf(operation.kind);
      resize(box, axis, operation.value, partners, scale[axis]);
    } else if (operation.kind === 'boundary') box.faces = operation.value;
    else if (operation.kind === 'ortho' || operation.kind === 'triclinic') reshape(box, operation.kind, context);
    else retilt(box, operation.kind, operation.value, scale);
    redefine(box);
    if (operation.kind !== 'boundary') report += `  ${box.description}\n`;
  }
  return { box, remaps, report };
}

/** Crossings mean nothing along an axis that is not periodic. */
function forgetCrossings({ atoms: { image, count }, box, warn }: Context): void {
  for (const axis of AXES.filter((k) => !box.isPeriodic(k))) {
    let found = false;
    for (let k = axis; k < STRIDE * count; k += STRIDE) {
      found ||= image[k] !== 0;
      image[k] = 0;
    }
    if (found) warn(`The image flags along ${'xyz'[axis]} are reset to 0, because it is no longer periodic.`);
  }
}

export const changeBox = defineCommand({
  name: 'change_box',
  summary: 'Changes the size, tilt or boundaries of the box, step by step. Atoms move with it only at a remap.',
  order: 'after box',
  args: { groupId: id('group'), operations: settings(OPERATIONS), options: keywords({ units: distanceUnits }) },
  run({ groupId, operations, options }, context) {
    const { atoms, box, forces, groups, lattice, log, warn } = context;
    wrapBetweenRuns(context);
    fitFaces(context);
    forces.invalidate();
    const planned = plan(operations, lattice.scaleFor(options.units), context);
    Object.assign(box, planned.box);
    log.write(`Changing box ...\n${planned.report}`);
    for (const [from, to] of planned.remaps) {
      for (const i of groups.require(groupId).indices()) {
        toFractions(from, atoms.x, STRIDE * i);
        fromFractions(to, atoms.x, STRIDE * i);
      }
    }
    forgetCrossings(context);
    fitFaces(context);
    if (operations.every(({ kind }) => kind === 'ortho' || kind === 'triclinic')) return;
    wrapAndFit(context);
    const outside = new Set(AXES.slice(0, box.dimension).flatMap((axis) => [...straysAlong(context, axis).keys()]));
    if (outside.size > 0)
      warn(`${outside.size} atoms are now outside the box, and the next run will lose them.`, {
        hint: 'Add remap to move them with the box, or remove them with delete_atoms.',
      });
  },
});
