import { ScriptError } from '../../../language/errors.ts';
import { type Arg, argOf, choice, either, keywords, number, triple } from '../../../language/grammar/index.ts';
import { distanceUnits } from '../../arguments.ts';
import { defineRegion } from '../../definitions.ts';
import { AXES, vector } from '../../math/vector.ts';

/** What LAMMPS takes INF to be. */
const FAR = 1e20;

const bound = (name: string): Arg<number | 'INF' | 'EDGE'> =>
  either(number(name, { unit: 'distance' }), choice('bound', { INF: 'No bound.', EDGE: 'The face of the box.' }));

export const block = defineRegion({
  name: 'block',
  summary: 'An upright box between two bounds on each axis.',
  args: {
    range: triple((axis) => argOf({ lo: bound(`lower ${axis} bound`), hi: bound(`upper ${axis} bound`) })),
    options: keywords({
      side: choice('side', { in: 'The region is the inside.', out: 'The region is the outside.' }).default('in'),
      units: distanceUnits,
    }),
  },
  create({ range, options }, { box, lattice }) {
    const scale = lattice.scaleFor(options.units);
    const [lo, hi] = (['lo', 'hi'] as const).map((end) =>
      vector((axis) => {
        const given = range[axis][end];
        if (typeof given === 'number') return given * scale[axis];
        if (!box.exists) throw new ScriptError(`${given} can be used only once the box exists.`, { word: given });
        return given === 'EDGE' ? box.bounds[end][axis] : end === 'lo' ? -FAR : FAR;
      }),
    );
    const reversed = AXES.find((axis) => lo[axis] > hi[axis]);
    if (reversed !== undefined) throw new ScriptError(`The lower ${'xyz'[reversed]} bound is above the upper one.`);
    const inside = options.side === 'in';
    return {
      contains: (x, y, z) =>
        (x >= lo[0] && x <= hi[0] && y >= lo[1] && y <= hi[1] && z >= lo[2] && z <= hi[2]) === inside,
      bounds: inside ? { lo, hi } : undefined,
    };
  },
});
