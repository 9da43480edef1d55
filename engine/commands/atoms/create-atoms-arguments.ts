import { ScriptError } from '../../../language/errors.ts';
import {
  axis,
  described,
  either,
  file,
  id,
  integer,
  keywords,
  newId,
  nullWord,
  number,
  repeated,
  triple,
  type,
  type ValueOf,
  variant,
  yesNo,
} from '../../../language/grammar/index.ts';
import { direction, distanceUnits, marsagliaSeed, randomSeed } from '../../arguments.ts';
import type { Context } from '../../definitions.ts';

export const CREATE_ATOMS = {
  atomType: either(integer('atom type or, with mol, number added to the types of the template'), type()),
  where: variant('style', {
    box: described('On every lattice site in the box.', {}),
    region: described('On the lattice sites in a region.', id('region')),
    single: described(
      'At one place.',
      triple((name) => number(`${name} coordinate`, { unit: 'distance' })),
    ),
    random: described('At random places.', {
      count: integer('number of atoms or molecules', { min: 0 }),
      seed: randomSeed,
      region: either(nullWord('Anywhere in the box.'), id('region')),
    }),
    mesh: described('On the triangles of a surface.', file('STL file', 'read')),
  }),
  options: keywords({
    mol: described('Adds molecules from a template, each centred on its place and turned at random.', {
      template: id('molecule'),
      seed: marsagliaSeed,
    }),
    rotate: described('Turns all molecules alike, not at random.', {
      angle: number('angle', { unit: 'degrees' }),
      about: direction('axis of rotation'),
    }),
    basis: repeated({ site: integer('number of a basis atom', { min: 1 }), siteType: type() }),
    ratio: described('Fills a share of the lattice sites, chosen at random.', {
      fraction: number('share of the sites', { above: 0, max: 1 }),
      seed: marsagliaSeed,
    }),
    subset: described('Fills a number of lattice sites, chosen at random.', {
      count: integer('number of sites', { min: 1 }),
      seed: marsagliaSeed,
    }),
    group: described('Adds the new atoms to a group, which is made if need be.', newId('group')),
    remap: yesNo('a single place outside a periodic box is brought in'),
    var: id('variable', { description: 'equal-style variable that must not be 0 at a place' }),
    set: repeated({
      along: axis(),
      variable: id('variable', { description: 'internal variable that is given this coordinate of each place' }),
    }),
    overlap: number('least distance from any other atom', { unit: 'distance', above: 0 }),
    maxtry: integer('number of attempts for each random place, 1000 by default', { min: 1 }),
    meshmode: variant('mode', {
      bisect: described(
        'One atom a triangle, after halving those that are too large.',
        number('largest radius, 1 by default', { unit: 'distance', above: 0 }),
      ),
      qrand: described('Equal atoms, evenly scattered.', number('number of atoms in a unit of area', { above: 0 })),
    }),
    radscale: number('factor on the radii of atoms on a mesh', { above: 0 }),
    units: distanceUnits,
  }),
};

export type Creation = ValueOf<typeof CREATE_ATOMS>;
type Style = Creation['where']['kind'];
export type Where<Kind extends Style> = Extract<Creation['where'], { kind: Kind }>['value'];

const ON_LATTICE: Style[] = ['box', 'region'];

/** The styles with which a keyword has an effect. */
const FITS: Partial<Record<keyof Creation['options'], Style[]>> = {
  mol: [...ON_LATTICE, 'single', 'random'],
  basis: ON_LATTICE,
  ratio: ON_LATTICE,
  subset: ON_LATTICE,
  var: [...ON_LATTICE, 'random'],
  remap: ['single'],
  overlap: ['random'],
  maxtry: ['random'],
  meshmode: ['mesh'],
  radscale: ['mesh'],
};

/** Of the keywords that have no effect, those that LAMMPS passes over get only a warning. */
const HARMLESS = ['basis', 'ratio', 'subset', 'remap'];

export function refuseMisfits({ atomType, where, options }: Creation, { atoms, box, warn }: Context): void {
  for (const [word, styles] of Object.entries(FITS)) {
    const given = [options[word as keyof typeof FITS] ?? []].flat().some(Boolean);
    if (!given || styles.includes(where.kind)) continue;
    const message = `The keyword ${word} has no effect with style ${where.kind}; it is for ${styles.join(', ')}.`;
    if (!HARMLESS.includes(word)) throw new ScriptError(message, { word });
    warn(message, { word });
  }
  if ((options.var === undefined) !== (options.set.length === 0))
    throw new ScriptError('The keywords var and set work only together.', { word: options.var ? 'var' : 'set' });
  if (options.ratio && options.subset) throw new ScriptError('Give ratio or subset, not both.', { word: 'subset' });
  if (options.rotate && box.dimension === 2 && Math.abs(options.rotate.about[2]) !== 1)
    throw new ScriptError('In two dimensions, the axis of rotation must be along z.', { word: 'rotate' });
  if (options.mol) {
    if (options.basis.length > 0) warn('Molecules keep the types of their template.', { word: 'basis' });
    return;
  }
  if (options.rotate) warn('The keyword rotate has no effect without mol.', { word: 'rotate' });
  if (atomType < 1 || atomType > atoms.typeCount) {
    const hint = `The atom types are 1 to ${atoms.typeCount}.`;
    throw new ScriptError(`There is no atom type ${atomType}.`, { word: String(atomType), hint });
  }
}
