import { ScriptError } from '../../../language/errors.ts';
import {
  type Arg,
  choice,
  either,
  file,
  flag,
  id,
  integer,
  keywords,
  newId,
  number,
  optional,
  repeated,
  text,
  triple,
  TYPE_KINDS,
  type TypeKind,
  type ValueOf,
} from '../../../language/grammar/index.ts';
import { MAX_SYSTEM_BYTES } from '../../../language/limits.ts';
import { type Context, defineCommand } from '../../definitions.ts';
import { type SavedColumn, widthOf } from '../../fixes/saved-state.ts';
import { ATOM_FIELDS, byKind, type DataFile, type Field } from '../../formats/data/data-file.ts';
import { type FixSection, readDataFile } from '../../formats/data/read.ts';
import { ByteStream, filePieces } from '../../formats/stream.ts';
import { largest } from '../../math/lists.ts';
import { shrinkWrap } from '../../system/boundaries.ts';
import { PROCESSOR_GRID, stopwatch } from '../log-lines.ts';
import { AtomSections, type Placement } from './data-atoms.ts';
import { checkKinds, createBoxFrom, growBox } from './data-box.ts';
import { readCoefficients, readMasses, TypeMap } from './data-types.ts';
import { undoPoint } from './reading.ts';

const count = (description: string): Arg<number> => integer(description, { min: 0 });
const roomKeyword = (kind: TypeKind): `extra/${string}` => `extra/${kind === 'atom' ? 'special' : kind}/per/atom`;

const EXTRAS = Object.fromEntries(
  TYPE_KINDS.flatMap((kind) => [
    [`extra/${kind}/types`, count(`number of ${kind} types to add to the file's, for later use`)],
    [
      roomKeyword(kind),
      count(`room for more ${kind === 'atom' ? 'partner' : kind}s of one atom, which only LAMMPS needs`),
    ],
  ]),
) as Record<`extra/${string}`, Arg<number>>;

const OPTIONS = keywords({
  add: either(
    choice('way to number the atoms', {
      append: 'Atom and molecule IDs go on from the largest in use.',
      merge: 'IDs stay as they are in the file.',
    }),
    { atoms: count('number added to atom IDs'), molecules: optional(count('number added to molecule IDs')) },
  ),
  offset: byKind((kind) => count(`number added to ${kind} types`)),
  shift: triple((axis) => number(`shift along ${axis}`, { unit: 'distance' })),
  group: newId('group'),
  nocoeff: flag('Passes over the sections of coefficients.'),
  fix: repeated({
    fixId: id('fix'),
    header: text("text that marks the fix's header lines, or NULL"),
    section: text("name of the fix's section, or NULL for its ID"),
  }),
  ...EXTRAS,
});

type Options = ValueOf<typeof OPTIONS>;

const extra = (options: Options, keyword: string): number | undefined =>
  (options as unknown as Record<string, number | undefined>)[keyword];

function checkOptions(options: Options, { box }: Context): void {
  if (box.exists && !options.add) {
    throw new ScriptError('There is a simulation box already, so read_data needs the add keyword.', {
      hint: 'To add the atoms, put add append after the name. To start afresh, put clear first.',
    });
  }
  if (!box.exists && options.add)
    throw new ScriptError('There is nothing to add to yet.', { word: 'add', hint: 'Leave add out the first time.' });
  const misplaced = options.add
    ? Object.keys(EXTRAS).find((keyword) => extra(options, keyword) !== undefined)
    : (['offset', 'shift'] as const).find((keyword) => options[keyword]);
  if (misplaced) {
    const rule = options.add ? 'the first read_data, which makes the box' : 'the add keyword';
    throw new ScriptError(`${misplaced} goes only with ${rule}.`, { word: misplaced });
  }
  if (box.dimension === 2 && options.shift?.[2])
    throw new ScriptError('In two dimensions, the shift along z must be 0.', { word: 'shift' });
}

function placementOf({ add = 'merge', shift = [0, 0, 0] }: Options, { atoms }: Context): Placement {
  const molecules = atoms.columns.get('molecule')?.array;
  if (add === 'merge') return { idOffset: 0, moleculeOffset: 0, shift };
  if (add === 'append')
    return { idOffset: largest(atoms.id, atoms.count), moleculeOffset: largest(molecules ?? [], atoms.count), shift };
  if (!molecules !== (add.molecules === undefined)) {
    const takes = molecules
      ? 'two offsets, for atom and molecule IDs'
      : 'one offset, as the atoms have no molecule IDs';
    throw new ScriptError(`Here add takes ${takes}.`, { word: 'add' });
  }
  return { idOffset: add.atoms, moleculeOffset: add.molecules ?? 0, shift };
}

type ColumnsOfFix = FixSection & { readonly columns: readonly SavedColumn[] };

function sectionOfFix({ fixId, header, section }: Options['fix'][number], { fixes }: Context): ColumnsOfFix {
  const { fix, style } = fixes.require(fixId);
  if (fix.dataSection === undefined)
    throw new ScriptError(`Fix ${fixId} has style ${style}, which reads nothing from data files.`, { word: fixId });
  const columns = fix.atomState ?? [];
  const fields = columns.flatMap((saved) =>
    new Array<Field>(widthOf(saved)).fill({
      noun: `value for fix ${fixId}`,
      holds: saved.column.array instanceof Int32Array ? 'integer' : 'real',
    }),
  );
  return {
    name: section === 'NULL' ? fixId : section,
    header: header === 'NULL' ? undefined : header,
    fields: [ATOM_FIELDS.id, ...fields],
    columns,
  };
}

function parse(name: string, fixSections: FixSection[], { atoms, box, files, warn }: Context): DataFile {
  const stream = new ByteStream(filePieces(name, files, MAX_SYSTEM_BYTES));
  try {
    const rows = stream.asRows(name, (message) => warn(message, { word: name }));
    return readDataFile(rows, {
      atomStyle: atoms.style,
      subStyles: atoms.subStyles,
      dimension: box.dimension,
      fixSections,
    });
  } finally {
    stream.close();
  }
}

function apply(data: DataFile, options: Options, fixSections: ColumnsOfFix[], context: Context): void {
  const { atoms, box, groups, log, topology, warn } = context;
  const placement = placementOf(options, context);
  const report = (what: string, amount: number): void => log.write(`  reading ${what} ...\n  ${amount} ${what}\n`);
  if (data.units !== undefined && data.units !== context.units.style) {
    warn(`${data.name} was written in units ${data.units}, but it is read in units ${context.units.style}.`, {
      hint: `Nothing is converted. If that is not meant, put units ${data.units} before read_data.`,
      word: data.name,
    });
  }
  checkKinds(data, context);
  if (options.add) growBox(data, placement.shift, context);
  else {
    const types = byKind((kind) => extra(options, `extra/${kind}/types`) ?? 0);
    createBoxFrom(data, { types, perAtom: byKind((kind) => extra(options, roomKeyword(kind)) ?? 0) }, context);
  }
  log.write(`  ${box.description}\n${PROCESSOR_GRID}`);
  const types = new TypeMap(data, options.offset ?? byKind(() => 0), context);
  readMasses(data, types, context);
  if (!options.nocoeff) readCoefficients(data, types, context);
  const sections = new AtomSections(data, types, placement, context);
  sections.readAtoms();
  report('atoms', data.counts.atom);
  if (sections.readVelocities()) report('velocities', data.counts.atom);
  for (const terms of topology.all) {
    sections.readTerms(terms);
    if (data.counts[terms.kind] > 0) report(`${terms.kind}s`, data.counts[terms.kind]);
  }
  for (const { name, columns } of fixSections) {
    if (!sections.readColumns(name, columns)) warn(`${data.name} has no section ${name}.`, { word: name });
    // Molecule IDs that a fix holds move with the others.
    const molecules = columns.find(({ column }) => column === atoms.columns.get('molecule'))?.column.array;
    for (let i = sections.first; molecules && i < atoms.count; i++) molecules[i] += placement.moleculeOffset;
  }
  if (options.group !== undefined) {
    const group = groups.findOrCreate(options.group);
    group.assign((i) => i >= sections.first || group.has(i));
  }
  shrinkWrap(context);
}

export const readData = defineCommand({
  name: 'read_data',
  summary: 'Makes the box and reads atoms, bonds, masses and coefficients from a data file, or adds those of another.',
  args: { name: file('data file', 'read'), options: OPTIONS },
  run({ name, options }, context) {
    const { forces, log } = context;
    const timeTaken = stopwatch('read_data');
    checkOptions(options, context);
    const fixSections = options.fix.map((call) => sectionOfFix(call, context));
    log.write('Reading data file ...\n');
    const data = parse(name, fixSections, context);
    const undo = undoPoint(context);
    forces.invalidate();
    try {
      apply(data, options, fixSections, context);
    } catch (error) {
      undo();
      throw error;
    }
    log.write(timeTaken());
  },
});
