/** What `read_dump` and `rerun` take from a frame, and from which of its columns. */
import { ScriptError } from '../../../language/errors.ts';
import {
  argOf,
  choice,
  described,
  either,
  integer,
  keywords,
  many,
  repeated,
  text,
  unsupported,
  type ValueOf,
  variant,
  yesNo,
} from '../../../language/grammar/index.ts';
import type { Context } from '../../definitions.ts';
import type { Snapshot } from '../../formats/trajectory/snapshot.ts';
import type { TrajectoryForm } from '../../formats/trajectory/trajectory.ts';
import { attributeOf } from '../../system/attributes.ts';

const FIELDS = ['x', 'y', 'z', 'vx', 'vy', 'vz', 'q', 'ix', 'iy', 'iz', 'fx', 'fy', 'fz'] as const;
export type Field = (typeof FIELDS)[number] | 'id' | 'type';

export const dumpReading = argOf({
  fields: many(choice('field', FIELDS)),
  options: keywords({
    nfile: integer('number of files that a name with % stands for', { min: 1 }),
    box: yesNo("the box becomes the frame's").default(true),
    timestep: yesNo("the step becomes the frame's").default(true),
    replace: yesNo('atoms that exist take the values of the frame').default(true),
    purge: yesNo('all atoms are deleted first').default(false),
    trim: yesNo('atoms that are not in the frame are deleted').default(false),
    add: either(
      yesNo('atoms that are only in the frame are added, with new IDs'),
      choice('way to add', { keep: 'They are added with the IDs that they have.' }),
    ).default(false),
    label: repeated(
      described('Takes a field from a column of another name.', {
        field: choice('field', ['id', 'type', ...FIELDS]),
        column: text("column's header"),
      }),
    ),
    scaled: yesNo('positions are fractions of the box, where their header does not tell').default(false),
    wrapped: yesNo('positions are inside the box, where their header does not tell').default(true),
    format: variant('format', {
      native: described('What dump atom and dump custom write, as text or binary.', {}),
      xyz: described('XYZ. Its frames count as steps 0, 1, 2 and so on, and its atoms as IDs 1, 2, 3.', {}),
      molfile: unsupported("The formats of VMD's plugins."),
      adios: unsupported('The format of the ADIOS library.'),
    })
      .map(({ kind }) => kind as TrajectoryForm['format'])
      .default('native'),
  }),
});

export type DumpReading = ValueOf<typeof dumpReading>;

/** Checks what does not depend on the file. */
export function checkReading({ fields, options }: DumpReading, { atoms, box }: Context): void {
  const refuse = (word: string, message: string, hint?: string): never => {
    throw new ScriptError(message, { word, hint });
  };
  for (const [k, field] of fields.entries()) {
    attributeOf(field, atoms);
    if (fields.indexOf(field) < k) refuse(field, `The field ${field} is given twice.`);
    if (box.dimension === 2 && field.endsWith('z')) refuse(field, `A two-dimensional system has no ${field}.`);
  }
  for (const { field } of options.label) {
    if (field !== 'id' && (field === 'type' ? !options.add : !fields.includes(field)))
      refuse(field, `The field ${field} has a label, but is not read.`);
  }
  if (options.purge && options.trim) refuse('trim', 'After purge yes there are no atoms to trim.');
  if (options.format === 'xyz' && options.box) refuse('xyz', 'An XYZ file has no box.', 'Add: box no');
}

export interface FrameColumns {
  readonly values: ReadonlyMap<Field, Float64Array>;
  /** Whether the positions have their periodic crossings undone. */
  readonly unwrapped: boolean;
}

const isPosition = (field: string): boolean => field.length === 1 && field !== 'q';

interface Source {
  readonly index: number;
  readonly scaled: boolean;
  readonly wrapped: boolean;
}

function sourceOf(field: Field, { file, labels, step }: Snapshot, { options }: DumpReading): Source {
  const given = options.label.findLast((label) => label.field === field)?.column;
  const plain = labels.indexOf(given ?? field);
  const told = given === undefined && options.format === 'native';
  if (plain >= 0) return { index: plain, scaled: !told && options.scaled, wrapped: told || options.wrapped };
  const index =
    told && isPosition(field) ? labels.findIndex((label) => /^[xyz](s|u|su)$/.test(label) && label[0] === field) : -1;
  if (index >= 0) return { index, scaled: labels[index].includes('s'), wrapped: !labels[index].includes('u') };
  throw new ScriptError(`The frame of step ${step} in ${file} has no column ${given ?? field}.`, {
    word: given ?? field,
    hint: `Its columns are: ${labels.join(' ')}`,
  });
}

/** Turns fractions of the frame's cell into positions, in place. */
function unscale(values: FrameColumns['values'], { cell, count, file }: Snapshot, { box }: Context): void {
  const { lo, hi, tilt = [0, 0, 0] } = cell ?? box;
  const [x, y, z] = (['x', 'y', 'z'] as const).map((field) => values.get(field));
  if (tilt.some((lean) => lean !== 0) && !(x && y && (z || box.dimension === 2)))
    throw new ScriptError(`${file} has fractions of a tilted box, so all coordinates must be read together.`);
  const [xy, xz, yz] = tilt;
  for (let i = 0; i < count; i++) {
    const [b, c] = [y?.[i] ?? 0, z?.[i] ?? 0];
    if (x) x[i] = (hi[0] - lo[0]) * x[i] + xy * b + xz * c + lo[0];
    if (y) y[i] = (hi[1] - lo[1]) * b + yz * c + lo[1];
    if (z) z[i] = (hi[2] - lo[2]) * c + lo[2];
  }
}

export function readColumns(snapshot: Snapshot, reading: DumpReading, context: Context): FrameColumns {
  const fields: Field[] = ['id', ...(reading.options.add ? (['type'] as const) : []), ...reading.fields];
  const sources = fields.map((field) => sourceOf(field, snapshot, reading));
  const positions = sources.filter((_, k) => isPosition(fields[k]));
  const { scaled, wrapped } = positions.at(0) ?? { scaled: false, wrapped: true };
  if (positions.some((source) => source.scaled !== scaled || source.wrapped !== wrapped)) {
    const labels = positions.map(({ index }) => snapshot.labels[index]).join(' ');
    throw new ScriptError(`The columns ${labels} of ${snapshot.file} are not scaled and wrapped alike.`);
  }
  const columns = snapshot.read(
    fields.map((field, k) => ({
      index: sources[k].index,
      whole: field.startsWith('i') || field === 'type',
      names: field === 'type' ? context.labels.of('atom') : undefined,
    })),
  );
  const values = new Map(fields.map((field, k) => [field, columns[k]]));
  if (scaled) unscale(values, snapshot, context);
  return { values, unwrapped: !wrapped };
}
