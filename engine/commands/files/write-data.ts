import { ScriptError } from '../../../language/errors.ts';
import { choice, file, flag, keywords, TYPE_KINDS, type TypeKind } from '../../../language/grammar/index.ts';
import { shortest } from '../../../language/printf.ts';
import { capitalised } from '../../../language/style-names.ts';
import { type Context, defineCommand } from '../../definitions.ts';
import { type SavedColumn, widthOf } from '../../fixes/saved-state.ts';
import { type AtomField, atomRow, byKind, type Cell, sectionOf } from '../../formats/data/data-file.ts';
import { dataFileText, type WrittenColumn, type WrittenSection } from '../../formats/data/write.ts';
import { CROSS_TERMS, PAIR_LAYOUTS } from '../../formats/force-styles.ts';
import { upTo } from '../../math/lists.ts';
import { AXES, type ReadonlyVector, vector } from '../../math/vector.ts';
import { STRIDE } from '../../system/atoms.ts';
import { massPerDensity } from '../../system/spheres.ts';
import { LAMMPS_RELEASE } from '../../version.ts';
import { atStep, bondedCoefficients, byOwner, prepareToWrite } from './writing.ts';

type Row = readonly (number | string)[];
type TypeName = (kind: TypeKind, type: number) => number | string;
/** Takes a direction from the engine's frame to the file's. */
type Turn = (direction: ReadonlyVector) => ReadonlyVector;

const listed = (name: string, rows: readonly Row[], comment?: string): WrittenSection => ({
  name,
  comment,
  rowCount: rows.length,
  columns: [(row) => rows[row].map((word) => (typeof word === 'string' ? word : shortest(word))).join(' ')],
});

function pairSections(all: boolean, { forces: { pair }, warn }: Context): WrittenSection[] {
  const layout = pair && PAIR_LAYOUTS.get(pair.name);
  if (!pair || !layout || layout.unlisted) return [];
  const records = pair.records(true);
  const { name } = pair;
  if (all) {
    const rows = records.map(({ first, second, values }) => [first, second, ...values]);
    return [listed('PairIJ Coeffs', rows, name)];
  }
  if (pair.records(false).some(({ first, second }) => first !== second)) {
    warn('The coefficients that were set for pairs of unlike types are not written; they will follow from mixing.', {
      hint: 'To keep them, add: pair ij',
    });
  }
  const own = records.filter(({ first, second }) => first === second);
  const rows = own.map(({ first, values }) => [first, ...values.slice(0, layout.coefficients)]);
  return [listed('Pair Coeffs', rows, name)];
}

function bondedSections(context: Context): WrittenSection[] {
  return context.topology.all.flatMap(({ kind }) => {
    const style = context.forces.bonded[kind];
    if (!style) return [];
    if (style.name === 'hybrid' || style.name === 'table') {
      context.warn(
        `Data files do not keep the coefficients of ${kind}_style ${style.name}. After read_data, give them again.`,
      );
      return [];
    }
    const rows = bondedCoefficients(kind, context).map((values, k) => [k + 1, ...values]);
    const crossTerms = (style.crossTerms ?? []).toReversed().map(([keyword, count]) =>
      listed(
        `${CROSS_TERMS[kind][keyword]} Coeffs`,
        rows.map((row) => [row[0], ...row.splice(-count)]),
      ),
    );
    return [listed(`${capitalised(kind)} Coeffs`, rows, style.name), ...crossTerms.reverse()];
  });
}

function atomSections(typeName: TypeName, turn: Turn | undefined, { atoms, box }: Context): WrittenSection[] {
  const { id, type, x, v, image, count, columns, style, subStyles } = atoms;
  const [molecule, q, radius, mass] = ['molecule', 'q', 'radius', 'rmass'].map(
    (name) => columns.get(name)?.array ?? [],
  );
  const omega = columns.get('omega')?.array;
  const components = (array: ArrayLike<number>): WrittenColumn[] =>
    AXES.map((offset) => ({ array, stride: STRIDE, offset }));
  const turned = (array: ArrayLike<number>, about: ReadonlyVector = [0, 0, 0]): WrittenColumn[] =>
    turn
      ? AXES.map((axis) => (i) => about[axis] + turn(vector((k) => array[STRIDE * i + k] - about[k]))[axis])
      : components(array);
  const position = turned(x, box.lo);
  const fields: Record<AtomField, WrittenColumn> = {
    id: { array: id, stride: 1, offset: 0 },
    molecule: (i) => molecule[i],
    type: (i) => typeName('atom', type[i]),
    q: { array: q, stride: 1, offset: 0 },
    diameter: (i) => 2 * radius[i],
    density: (i) => mass[i] / massPerDensity(radius[i]),
    x: position[0],
    y: position[1],
    z: position[2],
  };
  return [
    {
      name: 'Atoms',
      comment: style,
      rowCount: count,
      columns: [...(atomRow(style, subStyles) ?? []).map((name) => fields[name]), ...components(image)],
    },
    { name: 'Velocities', rowCount: count, columns: [fields.id, ...turned(v), ...(omega ? turned(omega) : [])] },
  ];
}

function fixSections({ atoms, fixes }: Context): WrittenSection[] {
  const columnsOf = (saved: SavedColumn): WrittenColumn[] => {
    const { array, stride } = saved.column;
    return Array.from({ length: widthOf(saved) }, (_, offset) => ({ array, stride, offset }));
  };
  return [...fixes.values()]
    .filter(({ fix }) => fix.dataSection?.written)
    .map(({ id, fix: { dataSection, atomState = [] } }) => ({
      name: id,
      comment: dataSection?.names,
      rowCount: atoms.count,
      columns: [(i) => atoms.id[i], ...atomState.flatMap(columnsOf)],
    }));
}

function generalFrame({ box: { orientation } }: Context): Turn {
  if (orientation)
    return (direction) =>
      vector((axis) => direction.reduce((sum, part, row) => sum + orientation[row][axis] * part, 0));
  throw new ScriptError('The box was not given as a general triclinic one, so it cannot be written as one.', {
    word: 'triclinic/general',
  });
}

export const writeData = defineCommand({
  name: 'write_data',
  summary: 'Writes the box, atoms, bonds, masses and coefficients as a text file that read_data reads.',
  order: 'after box',
  args: {
    name: file('data file, in which * stands for the step', 'write'),
    options: keywords({
      pair: choice('form of the pair coefficients', {
        ii: 'A row for each type; the rest follows from mixing.',
        ij: 'A row for each pair of types.',
      }).default('ii'),
      types: choice('form of types', { numeric: 'As numbers.', labels: 'As their labels.' }).default('numeric'),
      nocoeff: flag('Leaves out the coefficients of all force styles.'),
      nofix: flag('Leaves out the sections of fixes.'),
      nolabelmap: flag('Leaves out the type labels.'),
      'triclinic/general': flag('Writes the box, positions and velocities in the frame in which the box was given.'),
      noinit: flag('Writes the atoms as they are, without bringing them into the box first.'),
    }),
  },
  run({ name, options }, context) {
    const { atoms, box, clock, files, labels, log, scope, topology, units, warn } = context;
    if (options.types === 'labels' && options.nolabelmap)
      throw new ScriptError('types labels needs the labels that nolabelmap leaves out.', { word: 'nolabelmap' });
    const turn = options['triclinic/general'] && generalFrame(context);
    if (!options.noinit) {
      log.write('System init for write_data ...\n');
      prepareToWrite(context);
    }
    const typeCounts = byKind((kind) => scope.typeCount(kind) ?? 0);
    // A section of labels must have one for every type.
    const names = byKind((kind) => {
      const known = options.nolabelmap ? 0 : labels.of(kind).size;
      if (known > 0 && known < typeCounts[kind]) warn(`Not every ${kind} type has a label, so none is written.`);
      return known === typeCounts[kind] ? labels.list(kind, known).slice(1) : [];
    });
    const typeName: TypeName = (kind, type) => (options.types === 'labels' ? (names[kind].at(type - 1) ?? type) : type);
    const terms = topology.all.map((all): WrittenSection => {
      const order = byOwner(all, atoms).terms;
      return {
        name: sectionOf(all.kind),
        rowCount: order.length,
        columns: [
          (k) => k + 1,
          (k) => typeName(all.kind, Math.abs(all.type(order[k]))),
          ...Array.from({ length: all.size }, (_, position) => (k: number) => all.atom(order[k], position)),
        ],
      };
    });
    const masses = upTo(atoms.typeCount).map((type) => [type, atoms.massByType.array[type]]);
    const sections = [
      ...TYPE_KINDS.map((kind) =>
        listed(
          `${capitalised(kind)} Type Labels`,
          names[kind].map((label, k) => [k + 1, label]),
        ),
      ),
      listed('Masses', masses.every(([, mass]) => mass > 0) ? masses : []),
      ...(options.nocoeff ? [] : [...pairSections(options.pair === 'ij', context), ...bondedSections(context)]),
      ...atomSections(typeName, turn, context),
      ...terms,
      ...(options.nofix ? [] : fixSections(context)),
    ];
    const counts = byKind((kind) => (kind === 'atom' ? atoms.count : terms[TYPE_KINDS.indexOf(kind) - 1].rowCount));
    const [a, b, c] = box.edges;
    const cell: Cell = turn
      ? { origin: box.lo, edges: [turn(a), turn(b), turn(c)] }
      : { lo: box.lo, hi: box.hi, tilt: box.triclinic ? box.tilt : undefined };
    const title = `LAMMPS data file via write_data, version ${LAMMPS_RELEASE.date}, timestep = ${clock.step}, units = ${units.style}`;
    files.writeWhole(atStep(name, clock.step), dataFileText(title, { counts, typeCounts, cell }, sections));
  },
});
