import { ScriptError } from '../../../language/errors.ts';
import {
  described,
  id,
  integer,
  keywords,
  number,
  repeated,
  triple,
  type,
  unsupported,
  variant,
  yesNo,
} from '../../../language/grammar/index.ts';
import { sprintf } from '../../../language/printf.ts';
import { distanceUnits } from '../../arguments.ts';
import { defineCommand } from '../../definitions.ts';
import { type ReadonlyVector, vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { wrapAtoms } from '../../system/boundaries.ts';
import { describeBox } from '../../system/box.ts';
import { eachLatticeSite, insideTest } from '../../system/lattice-sites.ts';

const NOT_HERE = [
  'mol',
  'ratio',
  'subset',
  'group',
  'var',
  'set',
  'rotate',
  'overlap',
  'maxtry',
  'meshmode',
  'radscale',
];

export const createAtoms = defineCommand({
  name: 'create_atoms',
  summary: 'Adds atoms on the sites of the lattice, or one at a given place.',
  order: 'after box',
  args: {
    atomType: type(),
    where: variant('style', {
      box: described('On every lattice site in the box.', {}),
      region: described('On the lattice sites in a region.', id('region')),
      single: described(
        'One atom.',
        triple((axis) => number(`${axis} coordinate`, { unit: 'distance' })),
      ),
      random: unsupported('At random places.'),
      mesh: unsupported('On the triangles of an STL file.'),
    }),
    options: keywords({
      basis: repeated({ site: integer('number of a basis atom', { min: 1 }), siteType: type() }),
      remap: yesNo('a single atom outside a periodic box is brought in').default(false),
      units: distanceUnits,
      ...Object.fromEntries(NOT_HERE.map((name) => [name, unsupported('Only in LAMMPS itself.')])),
    }),
  },
  run({ atomType, where, options }, context) {
    const { atoms, box, lattice, log, regions, warn } = context;
    const started = performance.now();
    const before = atoms.count;
    const add = (point: ReadonlyVector, ofType: number): number => {
      const i = atoms.append(1);
      atoms.x.set(point, STRIDE * i);
      atoms.type[i] = ofType;
      return i;
    };
    if (where.kind === 'single') {
      const scale = lattice.scaleFor(options.units);
      const i = add(
        vector((axis) => where.value[axis] * scale[axis]),
        atomType,
      );
      if (options.remap) wrapAtoms(context, Infinity, i);
      if (!insideTest(box, false)(vector((axis) => atoms.x[STRIDE * i + axis]))) {
        atoms.remove((index) => index === i);
        atoms.lastId--;
        warn('This point is outside the box, so no atom was made.', {
          hint: 'Check the units keyword, or add remap yes.',
        });
      }
    } else {
      const types = lattice.cell.basis.map(() => atomType);
      if (types.length === 0)
        throw new ScriptError('There is no lattice to put atoms on.', {
          hint: 'Define one first, as in: lattice fcc 0.8442',
        });
      for (const { site, siteType } of options.basis) {
        if (site > types.length)
          throw new ScriptError(`The lattice has only ${types.length} basis atoms.`, { word: 'basis' });
        types[site - 1] = siteType;
      }
      const region = where.kind === 'region' ? regions.require(where.value) : undefined;
      eachLatticeSite(lattice, box, region, (point, basis) => add(point, types[basis]));
    }
    log.write(
      `Created ${atoms.count - before} atoms\n  using ${options.units} units in ${describeBox(box, box.triclinic ? box.tilt : undefined)}\n` +
        sprintf('  create_atoms CPU = %.3f seconds\n', (performance.now() - started) / 1000),
    );
  },
});
