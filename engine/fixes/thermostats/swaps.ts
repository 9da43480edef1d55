/**
 * Flows that are driven by swaps between the first layer of the box and the middle one.
 * Müller-Plathe, J. Chem. Phys. 106, 6082 (1997) and Phys. Rev. E 59, 4894 (1999).
 */
import { axis, choice, either, integer, keywords, number } from '../../../language/grammar/index.ts';
import { stepInterval } from '../../arguments.ts';
import { defineFix, type GroupContext } from '../../definitions.ts';
import { STRIDE } from '../../system/atoms.ts';

const every = stepInterval('interval between swaps');
const layers = integer('number of layers, which must be even', { min: 4 }).map((count, reader) =>
  count % 2 === 0 ? count : reader.fail(`The number of layers must be even, but it is ${count}.`),
);
const swap = integer('number of pairs to swap each time', { min: 1 }).default(1);

interface Layers {
  readonly along: number;
  readonly layers: number;
  readonly options: { readonly swap: number };
}

/** The atoms of the two layers with the least `rank`, in pairs. `side` is 1 for the first layer and -1 for the middle one. */
function partners(
  { along, layers, options }: Layers,
  { atoms: { x }, box, group }: GroupContext,
  rank: (i: number, side: number) => number,
): number[][] {
  const [lo, length] = [box.lo[along], box.lengths[along]];
  const period = box.isPeriodic(along) ? length : 0;
  const [first, middle] = [0, layers / 2].map((layer) => {
    const side = layer === 0 ? 1 : -1;
    const [from, to] = [layer, layer + 1].map((edge) => lo + edge * (length / layers));
    const inside = group.indices().filter((i) => {
      const at = x[STRIDE * i + along];
      const wrapped = at < lo ? at + period : at >= lo + length ? at - period : at;
      return wrapped >= from && wrapped < to && rank(i, side) < Infinity;
    });
    return [...inside].sort((i, j) => rank(i, side) - rank(j, side)).slice(0, options.swap);
  });
  return first.slice(0, middle.length).map((i, k) => [i, middle[k]]);
}

/** An elastic collision along one axis. Returns the momentum that the second atom gains, and the velocity of their centre. */
function collide({ atoms }: GroupContext, pair: readonly number[], axis: number): { momentum: number; center: number } {
  const { v } = atoms;
  const [[a, b], masses] = [pair.map((i) => STRIDE * i + axis), pair.map(atoms.masses())];
  const center = (masses[0] * v[a] + masses[1] * v[b]) / (masses[0] + masses[1]);
  const momentum = 2 * masses[1] * (center - v[b]);
  v[a] = 2 * center - v[a];
  v[b] = 2 * center - v[b];
  return { momentum, center };
}

export const thermalConductivity = defineFix({
  name: 'thermal/conductivity',
  summary:
    'Drives a heat flow by swapping kinetic energy between the hottest atoms of the first layer and the coldest of the middle one. The scalar is the energy moved so far.',
  args: { every, along: axis('direction of the heat flow'), layers, options: keywords({ swap }) },
  create(args, context) {
    const { atoms, clock, units } = context;
    let moved = 0;
    return {
      scalar: { extensive: false, value: () => moved },
      endOfStep() {
        if (clock.step % args.every !== 0) return;
        const [{ v }, mass] = [atoms, atoms.masses()];
        const heat = (i: number): number =>
          mass(i) * (v[STRIDE * i] ** 2 + v[STRIDE * i + 1] ** 2 + v[STRIDE * i + 2] ** 2);
        for (const pair of partners(args, context, (i, side) => -side * heat(i))) {
          for (let k = 0; k < 3; k++) {
            const { momentum, center } = collide(context, pair, k);
            moved += units.mvv2e * momentum * center;
          }
        }
      },
    };
  },
});

/** What LAMMPS takes for an endless velocity. */
const FASTEST = 1e10;

export const viscosity = defineFix({
  name: 'viscosity',
  summary:
    'Drives a shear flow by swapping momentum between atoms of the first layer and of the middle one. The scalar is the momentum that the first layer has gained.',
  args: {
    every,
    component: axis('direction of the flow'),
    along: axis('direction across the layers'),
    layers,
    options: keywords({
      swap,
      vtarget: either(
        number('speed that the chosen atoms are nearest to', { unit: 'velocity', above: 0 }),
        choice('limit', { INF: 'The fastest are chosen.' }).map(() => FASTEST),
      ).default(FASTEST),
    }),
  },
  create(args, context) {
    const { atoms, clock } = context;
    let moved = 0;
    const rank = (i: number, side: number): number => {
      const speed = side * atoms.v[STRIDE * i + args.component];
      return speed < 0 ? Infinity : Math.abs(speed - args.options.vtarget);
    };
    return {
      scalar: { extensive: false, value: () => moved },
      endOfStep() {
        if (clock.step % args.every !== 0) return;
        for (const pair of partners(args, context, rank)) moved -= collide(context, pair, args.component).momentum;
      },
    };
  },
});
