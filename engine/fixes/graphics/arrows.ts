import { ScriptError } from '../../../language/errors.ts';
import {
  described,
  id,
  keywords,
  number,
  numberOrVariable,
  triple,
  unsupported,
  type ValueOf,
  variant,
} from '../../../language/grammar/index.ts';
import { defineFix, type GroupContext } from '../../definitions.ts';
import { along, norm, vector, type Vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { vectorAt } from '../../system/vectors.ts';
import { interval } from './arguments.ts';

const scale = number('factor from the vector to a length');
const radius = number('radius of the shaft', { unit: 'distance', above: 0 });

const MODE = variant('kind of vector', {
  force: described("Each atom's force.", { scale, radius }),
  velocity: described("Each atom's velocity.", { scale, radius }),
  variable: described('A vector for each atom, from numbers or equal-style or atom-style variables.', {
    components: triple((axis) => numberOrVariable(`${axis} component`)),
    radius,
  }),
  chunk: described('A vector for each chunk, from the first three columns of two computes.', {
    chunks: id('compute', { description: 'compute chunk/atom' }),
    positions: id('compute', { description: 'compute that gives the positions' }),
    vectors: id('compute', { description: 'compute that gives the vectors' }),
    scale,
    radius,
  }),
  dipole: unsupported("Each atom's dipole moment."),
});

interface Arrow {
  readonly type: number;
  readonly center: Vector;
  readonly span: Vector;
}

function chunkVectors(id: string, { computes }: GroupContext): Vector[] {
  const { array } = computes.require(id).compute;
  if (!array || array.columns < 3)
    throw new ScriptError(`Compute ${id} does not give three values for each chunk.`, { word: id });
  const values = array.values();
  return Array.from({ length: values.length / array.columns }, (_, row) =>
    vector((k) => values[row * array.columns + k]),
  );
}

function arrowsOf({ kind, value }: ValueOf<typeof MODE>, context: GroupContext): Arrow[] {
  const { atoms, computes, group, variables } = context;
  if (kind === 'chunk') {
    if (computes.require(value.chunks).style !== 'chunk/atom')
      throw new ScriptError(`Compute ${value.chunks} is not a compute chunk/atom.`, { word: value.chunks });
    const [centers, spans] = [value.positions, value.vectors].map((id) => chunkVectors(id, context));
    if (centers.length !== spans.length)
      throw new ScriptError(`Computes ${value.positions} and ${value.vectors} are for different chunks.`, {
        word: value.vectors,
      });
    return centers.map((center, k) => ({ type: 1, center, span: spans[k] }));
  }
  const stored = kind === 'force' ? atoms.f : atoms.v;
  const given = kind === 'variable' ? value.components.map((part) => variables.valueByAtom(part, group)) : undefined;
  return Array.from(group.indices(), (i) => ({
    type: atoms.type[i],
    center: vectorAt(atoms.x, i),
    span: vector((k) => (given ? given[k](i) : stored[STRIDE * i + k])),
  }));
}

export const graphicsArrows = defineFix({
  name: 'graphics/arrows',
  summary:
    'Supplies an arrow, centred on each atom or chunk, to the fix keyword of dump image. Its scalar is the scale factor.',
  args: {
    every: interval,
    mode: MODE,
    options: keywords({ autoscale: number('mean length to scale the arrows to', { unit: 'distance', above: 0 }) }),
  },
  create({ every, mode, options: { autoscale } }, context) {
    const factor = (arrows: readonly Arrow[]): number => {
      if (autoscale === undefined) return 'scale' in mode.value ? mode.value.scale : 1;
      const total = arrows.reduce((sum, { span }) => sum + norm(span), 0);
      return total > 0 ? (autoscale * arrows.length) / total : 1;
    };
    return {
      every,
      scalar: { extensive: false, value: () => factor(autoscale === undefined ? [] : arrowsOf(mode, context)) },
      graphics() {
        const arrows = arrowsOf(mode, context);
        const half = factor(arrows) / 2;
        const diameter = 2 * mode.value.radius;
        return arrows.map(({ type, center, span }) => ({
          kind: 'arrow',
          type,
          from: along(center, span, -half),
          to: along(center, span, half),
          diameter,
          tip: 0.2,
        }));
      },
    };
  },
});
