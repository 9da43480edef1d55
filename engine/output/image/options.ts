/** What follows the file's name in `dump image` and `dump movie`. */
import {
  type Arg,
  choice,
  described,
  either,
  id,
  integer,
  keywords,
  leaf,
  number,
  numberOrVariable,
  reference,
  repeated,
  triple,
  unsupported,
  type ValueOf,
  variant,
  yesNo,
} from '../../../language/grammar/index.ts';
import { MAX_IMAGE_SIDE } from '../../../language/limits.ts';
import { randomSeed } from '../../arguments.ts';
import { NAMED_COLORS } from '../../picture/colors.ts';
import { perAtomValue } from '../dumps/columns.ts';

export const fraction = (description: string): Arg<number> => number(description, { min: 0, max: 1 });
export const opacity = fraction('opacity, from 0 for invisible to 1 for solid');
export const colorName = leaf(
  { role: 'text', suggestions: [...NAMED_COLORS.keys()] },
  'name of a colour',
  (word) => word,
);

const pixels = (description: string): Arg<number> =>
  integer(`${description} in pixels`, { min: 1, max: MAX_IMAGE_SIDE });
const diameter = (of: string): Arg<number> => number(`diameter of ${of}`, { unit: 'distance', min: 0 });
const thickness = number("thickness, as a fraction of the box's shortest edge", { min: 0 });

const objects = (
  of: 'compute' | 'fix',
): { id: Arg<string>; color: Arg<'type' | 'element' | 'const'>; flag1: Arg<number>; flag2: Arg<number> } => ({
  id: id(of),
  color: choice('colour style', {
    type: 'The colour of the atom type that each object names.',
    element: "The colour of that type's element.",
    const: `One colour for all, which dump_modify ${of[0]}color sets; white at first.`,
  }),
  flag1: number('first flag: round ends of cylinders (0 to 3), length added to arrows, or 1 for labels in pixels'),
  flag2: number('second flag: width added to each object', { unit: 'distance' }),
});

export const REGION = {
  id: id('region'),
  color: colorName,
  style: variant('way to draw a region', {
    filled: described('A solid surface.', {}),
    transparent: described('A surface to see through.', opacity),
    frame: described('A frame of wires.', diameter('the wires')),
    points: described('Those of some random points in the box that lie in the region.', {
      count: integer('number of points to try', { min: 1, max: 10_000_000 }),
      diameter: diameter('the points'),
    }),
  }),
  options: keywords({
    hull_points: integer('number of points at which a union or intersection is probed', {
      min: 64,
      max: 10_000_000,
    }).default(100_000),
  }),
};

const CORNERS = {
  lowerleft: 'At the lower left.',
  lowerright: 'At the lower right.',
  upperleft: 'At the upper left.',
  upperright: 'At the upper right.',
  center: 'In the middle of the box.',
};

export type AxesPlace = keyof typeof CORNERS;

export const IMAGE_ARGS = {
  color: described('What colours the atoms: type, element, or any per-atom value through a colour map.', perAtomValue),
  diameter: described('What sets their diameter: type, element, or any per-atom value.', perAtomValue),
  options: keywords({
    atom: yesNo('to draw the atoms').default(true),
    adiam: numberOrVariable('one diameter for all atoms', { unit: 'distance', above: 0 }),
    bond: described('Sets how bonds are drawn. Unless this is given, it is: bond atom 0.5', {
      color: either(
        choice('bond colour', {
          atom: "Each half has its atom's colour.",
          type: 'By bond type.',
          none: 'No bonds.',
        }),
        reference('local value of each bond, for the map of dump_modify bmap'),
      ),
      width: either(
        diameter('the bonds'),
        choice('bond width', { atom: 'That of the smaller atom.', type: 'By bond type.', none: 'No bonds.' }),
      ),
    }),
    autobond: described('Joins atoms that are near each other; in real and metal units, not two hydrogens.', {
      cutoff: number('longest bond', { unit: 'distance', above: 0 }),
      width: diameter('the bonds'),
    }),
    compute: repeated(described('Draws the objects of a compute, such as hbond/local.', objects('compute'))),
    fix: repeated(described('Draws the objects of a fix, such as graphics/labels.', objects('fix'))),
    region: repeated(described('Draws a region.', REGION)),
    size: described('Sets the size of the image.', { width: pixels('width'), height: pixels('height') }).default({
      width: 512,
      height: 512,
    }),
    view: described('Sets where the viewer is: at 60 30 by default, and at 0 0 in two dimensions.', {
      theta: numberOrVariable('angle from +z in degrees', { min: 0, max: 180 }),
      phi: numberOrVariable('angle about z from +x in degrees'),
    }),
    center: described('Sets the point in the middle of the image.', {
      when: choice('kind of centre', { s: 'Found once, in the box as it is now.', d: 'Found anew for each image.' }),
      at: triple((axis) => numberOrVariable(`${axis} as a fraction of the box`)),
    }).default({ when: 's', at: [0.5, 0.5, 0.5] }),
    up: described(
      'Sets the direction that points upwards: z by default, and y in two dimensions.',
      triple((axis) => numberOrVariable(`${axis} component`)),
    ),
    zoom: numberOrVariable('magnification', { above: 0 }).default(1),
    box: described("Draws the box's edges.", { drawn: yesNo('to draw them'), thickness }).default({
      drawn: true,
      thickness: 0.02,
    }),
    subbox: described("Draws the edges of each process's part of the box. The engine is one process.", {
      drawn: yesNo('to draw them'),
      thickness,
    }),
    axes: described('Draws the axes as red, green and blue arrows.', {
      place: either(choice('place', CORNERS), yesNo('to draw them at the lower left')),
      length: number("length, as a fraction of the box's edges", { min: 0 }),
      thickness,
    }),
    shiny: fraction('strength of the highlights').default(1),
    fsaa: yesNo('to smooth edges with four rays a pixel').default(false),
    ssao: described('Darkens what lies in hollows and behind other things.', {
      mode: either(yesNo('to shade'), choice('shading', { fast: 'Shades from half as many points.' })),
      seed: randomSeed,
      strength: fraction('reach of the shading'),
    }),
    depthcue: described('Fades what is far away, as in fog.', {
      on: yesNo('to fade'),
      strength: fraction('share by which the farthest thing fades'),
      color: either(colorName, choice('colour', { auto: "The background's." })),
      start: either(
        number("depth at which fading starts, from 0 at the box's front to 1 at its back"),
        choice('start', { auto: 'At the nearest thing drawn.' }),
      ),
    }),
    outline: described('Draws a line around things that stand out from what is behind them.', {
      on: yesNo('to draw outlines'),
      width: integer('width in pixels', { min: 1, max: 16 }),
      color: colorName,
    }),
    grid: unsupported('Draws the cells of a grid.'),
    line: unsupported('Draws the particles of atom_style line.'),
    tri: unsupported('Draws the particles of atom_style tri.'),
    ellipsoid: unsupported('Draws the particles of atom_style ellipsoid.'),
    body: unsupported('Draws the particles of atom_style body.'),
  }),
};

export type ImageArgs = ValueOf<typeof IMAGE_ARGS>;
export type ImageOptions = ImageArgs['options'];
