import { ScriptError } from '../../../language/errors.ts';
import {
  type Arg,
  axis,
  choice,
  integer,
  keywords,
  number,
  repeated,
  triple,
  unsupported,
} from '../../../language/grammar/index.ts';
import { sprintf } from '../../../language/printf.ts';
import { defineCommand } from '../../definitions.ts';
import { powerOneThird } from '../../math/cube-root.ts';
import { cross, dot, norm, type ReadonlyVector, type Vector } from '../../math/vector.ts';
import { cellVolume, Lattice, type Placement, type UnitCell, UPRIGHT } from '../../system/lattice.ts';

function cell(height: number, depth: number, ...basis: ReadonlyVector[]): UnitCell {
  return { edges: [UPRIGHT[0], [0, height, 0], [0, 0, depth]], basis: [[0, 0, 0], ...basis] };
}

// prettier-ignore
const CELLS = {
  sc: cell(1, 1),
  bcc: cell(1, 1, [0.5, 0.5, 0.5]),
  fcc: cell(1, 1, [0.5, 0.5, 0], [0.5, 0, 0.5], [0, 0.5, 0.5]),
  hcp: cell(Math.sqrt(3), Math.sqrt(8 / 3), [0.5, 0.5, 0], [0.5, 5 / 6, 0.5], [0, 1 / 3, 0.5]),
  diamond: cell(1, 1, [0, 0.5, 0.5], [0.5, 0, 0.5], [0.5, 0.5, 0],
    [0.25, 0.25, 0.25], [0.25, 0.75, 0.75], [0.75, 0.25, 0.75], [0.75, 0.75, 0.25]),
  sq: cell(1, 1),
  sq2: cell(1, 1, [0.5, 0.5, 0]),
  hex: cell(Math.sqrt(3), 1, [0.5, 0.5, 0]),
};
const FLAT = ['sq', 'sq2', 'hex'];

const fractions = (what: string): Arg<Vector> => triple((name) => number(`${name} of ${what}`, { min: 0, below: 1 }));
const edge = (which: string): Arg<Vector> =>
  triple((name) => number(`${name} component of the ${which} edge of the cell`));

function checkOrientation([x, y, z]: Placement['orient']): void {
  const fail = (problem: string): never => {
    throw new ScriptError(`The three orient directions must ${problem}.`, { word: 'orient' });
  };
  if (dot(x, y) !== 0 || dot(y, z) !== 0 || dot(x, z) !== 0) fail('be at right angles');
  if (dot(cross(x, y), z) <= 0) fail('be right-handed, and none of them zero');
}

function checkFlat({ edges, basis }: UnitCell, { orient, origin }: Pick<Placement, 'orient' | 'origin'>): void {
  const outOfPlane = [edges, orient].flatMap(([a, b, c]) => [a[2], b[2], c[0], c[1]]);
  if ([...outOfPlane, origin[2], ...basis.map((site) => site[2])].some((part) => part !== 0)) {
    throw new ScriptError('In two dimensions, the lattice must lie in the xy plane.');
  }
}

export const lattice = defineCommand({
  name: 'lattice',
  summary:
    'Defines a crystal for create_atoms to fill. Its spacings become the unit of distance in commands such as region.',
  args: {
    style: choice('style', {
      none: 'No crystal, only a spacing.',
      sc: 'Simple cubic.',
      bcc: 'Body-centred cubic.',
      fcc: 'Face-centred cubic.',
      hcp: 'Hexagonal close-packed, with the ideal c/a.',
      diamond: 'Diamond cubic.',
      sq: 'Square, in two dimensions.',
      sq2: 'Centred square, in two dimensions.',
      hex: 'Triangular, in two dimensions.',
      custom: 'Your own cell and basis.',
    }),
    scale: number('lattice constant (in lj units, the number density)', { above: 0 }),
    options: keywords({
      origin: fractions('the shift, in spacings').default([0, 0, 0]),
      orient: repeated({
        along: axis('axis of the box'),
        direction: triple((name) => integer(`${name} index of the direction`)),
      }),
      spacing: triple((name) => number(`${name} spacing, in lattice constants`, { above: 0 })),
      a1: edge('first'),
      a2: edge('second'),
      a3: edge('third'),
      basis: repeated(fractions('a basis atom, in fractions of the cell')),
      'triclinic/general': unsupported('Rotates a general triclinic cell into the upright form.'),
    }),
  },
  run({ style, scale, options }, { box, log, units, world }) {
    const { a1, a2, a3, basis, origin, spacing } = options;
    const report = (): void =>
      log.write(sprintf('Lattice spacing in x,y,z = %.8g %.8g %.8g\n', ...world.lattice.spacing));
    if (style !== 'custom' && (a1 || a2 || a3 || basis.length > 0)) {
      throw new ScriptError('Only lattice custom takes a1, a2, a3 and basis.', { word: style });
    }
    if (style === 'none') {
      if (spacing || options.orient.length > 0 || origin.some(Boolean))
        throw new ScriptError('lattice none takes no keywords.', { word: style });
      world.lattice = new Lattice(undefined, { scale, orient: UPRIGHT, origin });
      return report();
    }
    if (style !== 'custom' && FLAT.includes(style) !== (box.dimension === 2)) {
      const hint = box.dimension === 2 ? 'Use sq, sq2, hex or custom.' : 'Put dimension 2 before it.';
      throw new ScriptError(`lattice ${style} does not fit ${box.dimension} dimensions.`, { word: style, hint });
    }
    const unitCell: UnitCell =
      style === 'custom' ? { edges: [a1 ?? UPRIGHT[0], a2 ?? UPRIGHT[1], a3 ?? UPRIGHT[2]], basis } : CELLS[style];
    if (unitCell.basis.length === 0)
      throw new ScriptError('lattice custom needs at least one basis atom.', { word: style });
    const volume = Math.abs(cellVolume(unitCell));
    if (volume <= 1e-14 * unitCell.edges.reduce((product, side) => product * norm(side), 1)) {
      throw new ScriptError('The edges a1, a2 and a3 lie in one plane, so the cell has no volume.', { word: style });
    }
    const orient: [ReadonlyVector, ReadonlyVector, ReadonlyVector] = [...UPRIGHT];
    for (const { along, direction } of options.orient) orient[along] = direction;
    checkOrientation(orient);
    if (box.dimension === 2) checkFlat(unitCell, { orient, origin });
    const root = box.dimension === 2 ? Math.sqrt : powerOneThird;
    const constant = units.style === 'lj' ? root(unitCell.basis.length / volume / scale) : scale;
    world.lattice = new Lattice(unitCell, { scale: constant, orient, origin, spacing });
    return report();
  },
});
