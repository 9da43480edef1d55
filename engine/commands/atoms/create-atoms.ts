import { ScriptError } from '../../../language/errors.ts';
import { refuseTooManyAtoms } from '../../../language/limits.ts';
import { type Context, defineCommand } from '../../definitions.ts';
import { parseStl } from '../../formats/stl.ts';
import { largest } from '../../math/lists.ts';
import { Marsaglia } from '../../math/marsaglia.ts';
import { ParkMiller } from '../../math/park-miller.ts';
import { randomSubset } from '../../math/subset.ts';
import { vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import {
  eachLatticeSite,
  expectedSites,
  insideTest,
  type PointTest,
  sharedBounds,
} from '../../system/lattice-sites.ts';
import { type BallVisitor, bisect, leastBalls, scatter } from '../../system/mesh-sites.ts';
import { Points } from '../../system/points.ts';
import { Proximity } from '../../system/proximity.ts';
import { stopwatch } from '../log-lines.ts';
import { CREATE_ATOMS, type Creation, refuseMisfits, type Where } from './create-atoms-arguments.ts';
import { Particles } from './particles.ts';

/** The test that the keywords `var` and `set` make of a place. */
function variableTest({ options }: Creation, { variables }: Context): PointTest {
  const name = options.var;
  if (name === undefined) return () => true;
  variables.requireForm(name, 'number');
  const inputs = options.set.map(({ along, variable: word }) => {
    const variable = variables.require(word);
    if (variable.set) return { along, variable };
    const hint = `Define it as: variable ${word} internal 0`;
    throw new ScriptError(`Variable ${word} has style ${variable.style}, so it cannot be set.`, { word, hint });
  });
  return (x, y, z) => {
    for (const { along, variable } of inputs) variable.set?.(along === 0 ? x : along === 1 ? y : z);
    return variables.number(name) !== 0;
  };
}

function single(given: Where<'single'>, { options }: Creation, particles: Particles, context: Context): void {
  const { box, lattice, warn } = context;
  const scale = lattice.scaleFor(options.units);
  let at = vector((axis) => given[axis] * scale[axis]);
  if (box.dimension === 2 && at[2] !== 0) throw new ScriptError('In two dimensions, the z coordinate must be 0.');
  if (options.remap) {
    const [fractions, { edges }] = [box.toFractional(at), box];
    const crossings = vector((axis) => (box.isPeriodic(axis) ? Math.floor(fractions[axis]) : 0));
    at = vector((k) => edges.reduce((rest, edge, axis) => rest - crossings[axis] * edge[k], at[k]));
  }
  // A point that has been brought onto a periodic face can round to just outside it.
  const inside = insideTest(box, false)(...at) || (options.remap && insideTest(box, true)(...at));
  if (inside) particles.add(...at);
  else
    warn('This point is outside the box, so no atom was made.', { hint: 'Check the units keyword, or add remap yes.' });
}

function onLattice(regionId: string | undefined, args: Creation, particles: Particles, context: Context): void {
  const { atoms, box, lattice, regions } = context;
  const { basis, ratio, subset } = args.options;
  const types = lattice.cell.basis.map(() => args.atomType);
  if (types.length === 0)
    throw new ScriptError('There is no lattice to put atoms on.', {
      hint: 'Define one first, as in: lattice fcc 0.8442',
    });
  for (const { site, siteType } of basis) {
    if (site > types.length)
      throw new ScriptError(`The lattice has only ${types.length} basis atoms.`, { word: 'basis' });
    types[site - 1] = siteType;
  }
  const region = regionId === undefined ? undefined : regions.require(regionId);
  const passes = variableTest(args, context);
  const draw = subset ?? ratio;
  const expected =
    args.options.var === undefined ? expectedSites(lattice, box, region) * (draw ? 1 : particles.size) : 0;
  refuseTooManyAtoms(
    atoms.count + expected,
    draw ? 'This would choose among the sites of about' : 'This would make about',
  );
  const sites = new Points();
  eachLatticeSite(lattice, box, region, (x, y, z, site) => {
    if (passes(x, y, z)) (draw ? sites : particles).add(x, y, z, types[site]);
  });
  if (!draw) return;
  const wanted = 'count' in draw ? draw.count : Math.trunc(draw.fraction * sites.count);
  if (wanted > sites.count)
    throw new ScriptError(`There are only ${sites.count} lattice sites to choose ${wanted} from.`, { word: 'subset' });
  const all = new Int32Array(sites.count).map((_, k) => k);
  const { array } = sites;
  for (const site of randomSubset(all, wanted, new Marsaglia(draw.seed)))
    particles.add(array[STRIDE * site], array[STRIDE * site + 1], array[STRIDE * site + 2], sites.label(site));
}

/** How many numbers LAMMPS discards, so that nearby seeds give unrelated places. */
const WARM_UP = 30;

function atRandom(where: Where<'random'>, args: Creation, particles: Particles, context: Context): void {
  const { atoms, box, lattice, regions, warn } = context;
  const { overlap, maxtry = 1000, units } = args.options;
  const region = where.region === null ? undefined : regions.require(where.region);
  const { lo, hi } = sharedBounds(box, region);
  if (lo.some((low, axis) => low > hi[axis]))
    throw new ScriptError(`Region ${where.region} is outside the box.`, { word: where.region ?? undefined });
  const total = atoms.count + where.count * particles.size;
  refuseTooManyAtoms(total);
  const others = overlap === undefined ? undefined : new Proximity(box, overlap * lattice.scaleFor(units)[0], total);
  for (let k = 0; others && k < STRIDE * atoms.count; k += STRIDE)
    others.add(atoms.x[k], atoms.x[k + 1], atoms.x[k + 2]);
  const [passes, inside] = [variableTest(args, context), insideTest(box, false)];
  const random = new ParkMiller(where.seed).skip(WARM_UP);
  const attempt = (): boolean => {
    const x = lo[0] + random.uniform() * (hi[0] - lo[0]);
    const y = lo[1] + random.uniform() * (hi[1] - lo[1]);
    const height = lo[2] + random.uniform() * (hi[2] - lo[2]);
    const z = box.dimension === 2 ? 0 : height;
    if ((region && !region.contains(x, y, z)) || !passes(x, y, z) || !inside(x, y, z)) return false;
    return particles.add(x, y, z, args.atomType, others);
  };
  let placed = 0;
  for (let n = 0; n < where.count; n++) {
    let tries = 0;
    while (tries < maxtry && !attempt()) tries++;
    if (tries < maxtry) placed++;
  }
  if (placed < where.count) {
    const hint = overlap ? 'Lower overlap, raise maxtry, or enlarge the box.' : 'Raise maxtry, or check the region.';
    warn(`Only inserted ${placed} particles out of ${where.count}`, { hint });
  }
}

function addParticles(where: Exclude<Creation['where'], { kind: 'mesh' }>, args: Creation, context: Context): void {
  const room = context.kernels.heap.block(Float64Array);
  try {
    const particles = new Particles(args, context, room);
    if (where.kind === 'single') single(where.value, args, particles, context);
    else if (where.kind === 'random') atRandom(where.value, args, particles, context);
    else onLattice(where.kind === 'region' ? where.value : undefined, args, particles, context);
    particles.commit();
  } finally {
    room.release();
  }
}

/** All atoms of a mesh form one molecule. */
function onMesh(name: string, { atomType, options }: Creation, { atoms, box, files, log, warn }: Context): void {
  const { meshmode = { kind: 'bisect', value: 1 }, radscale } = options;
  if (options.units !== 'box')
    throw new ScriptError('A mesh is in box units.', { word: 'mesh', hint: 'Add: units box' });
  if (radscale !== undefined && !atoms.columns.has('radius'))
    throw new ScriptError(`Atoms of style ${atoms.style} have no radius.`, { word: 'radscale' });
  const triangles = parseStl(files.readBytes(name), name, warn);
  refuseTooManyAtoms(
    atoms.count + leastBalls(triangles, meshmode.kind, meshmode.value),
    'This mesh would make at least',
  );
  const [balls, inside] = [new Points(), insideTest(box, false)];
  const visit: BallVisitor = (center, radius) => inside(...center) && balls.add(...center, radius);
  for (const triangle of triangles) (meshmode.kind === 'bisect' ? bisect : scatter)(triangle, meshmode.value, visit);
  const first = balls.appendTo(atoms, () => atomType);
  const [molecule, radius] = ['molecule', 'radius'].map((column) => atoms.columns.get(column)?.array);
  molecule?.fill(largest(molecule, first) + 1, first, atoms.count);
  for (let k = 0; radius && k < balls.count; k++) radius[first + k] = balls.label(k) * (radscale ?? 1);
  log.write(`  read ${triangles.length} triangles from ${name}\n`);
}

export const createAtoms = defineCommand({
  name: 'create_atoms',
  summary: 'Adds atoms or molecules: on the sites of the lattice, at a given place, at random, or on a surface.',
  order: 'after box',
  args: CREATE_ATOMS,
  run(args, context) {
    const { atoms, box, groups, log } = context;
    const { where, options } = args;
    const timeTaken = stopwatch('create_atoms');
    const before = atoms.count;
    refuseMisfits(args, context);
    if (where.kind === 'mesh') onMesh(where.value, args, context);
    else addParticles(where, args, context);
    const group = options.group === undefined ? undefined : groups.findOrCreate(options.group);
    group?.assign((i) => i >= before || group.has(i));
    log.write(
      `Created ${atoms.count - before} atoms\n  using ${options.units} units in ${box.description}\n` + timeTaken(),
    );
  },
});
