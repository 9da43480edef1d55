/** Trajectories as text: LAMMPS's own format, and XYZ. */
import { refuseTooManyAtoms } from '../../../language/limits.ts';
import { AXES, vector } from '../../math/vector.ts';
import { type Rows, shown } from '../rows.ts';
import { AtomRows, cellWithin, type GeneralCell, hasVolume, type Snapshot } from './snapshot.ts';

function nextLine(rows: Rows, what: string): void {
  if (!rows.next()) rows.fail(`: the file ends before the ${what}.`, 'It has been cut short.');
}

function wholeNumber(rows: Rows, noun: string, hint?: string): number {
  const value = rows.integer(0);
  if (value < 0) rows.fail(`: the ${noun} must not be negative, but it is ${value}.`);
  return value <= Number.MAX_SAFE_INTEGER ? value : rows.refuse(0, noun, true, hint);
}

function atomCount(rows: Rows, hint?: string): number {
  const count = wholeNumber(rows, 'number of atoms', hint);
  refuseTooManyAtoms(count, `${rows.name} line ${rows.line} announces`, { word: rows.name });
  return count;
}

const isItem = (rows: Rows, name: string): boolean => `${rows.words.join(' ')} `.startsWith(`ITEM: ${name} `);

/** Returns the words that follow the item's name. */
function requireItem(rows: Rows, name: string): string[] {
  if (isItem(rows, name)) return rows.words.slice(1 + name.split(' ').length);
  const line = rows.words.join(' ');
  const likeXyz = rows.line === 1 && rows.count === 1 && rows.startsWithNumber;
  return rows.fail(
    `should be ITEM: ${name}, but it is ${shown(line)}.`,
    likeXyz ? 'For an XYZ file, add: box no format xyz' : undefined,
  );
}

function nextItem(rows: Rows, name: string): string[] {
  nextLine(rows, `line ITEM: ${name}`);
  return requireItem(rows, name);
}

function boxLine(rows: Rows, nouns: readonly string[]): number[] {
  nextLine(rows, 'bounds of the box');
  if (rows.count !== nouns.length) rows.fail(`should have the ${nouns.join(', ')} of the box, and nothing else.`);
  return nouns.map((noun, k) => (Number.isFinite(rows.real(k)) ? rows.real(k) : rows.refuse(k, noun, false)));
}

/** Each line has an edge, and then one coordinate of the origin. */
function readGeneralCell(rows: Rows): GeneralCell {
  const lines = AXES.map(() => boxLine(rows, ["edge's x", "edge's y", "edge's z", 'origin']));
  const [a, b, c] = lines.map((numbers) => vector((axis) => numbers[axis]));
  const cell = { origin: vector((axis) => lines[axis][3]), edges: [a, b, c] as const };
  return hasVolume(cell) ? cell : rows.fail(': the edges of the box lie in one plane.');
}

function readCell(rows: Rows): Pick<Snapshot, 'cell' | 'generalCell' | 'faces'> {
  const words = nextItem(rows, 'BOX BOUNDS');
  if (words[0] === 'abc') return { generalCell: readGeneralCell(rows), faces: words.slice(2).join(' ') || undefined };
  const tilted = words[0] === 'xy';
  const nouns = ['lower bound', 'upper bound', ...(tilted ? ['tilt'] : [])];
  const block = AXES.map(() => {
    const numbers = boxLine(rows, nouns);
    if (numbers[0] >= numbers[1]) rows.fail(": the box's lower bound must be less than its upper bound.");
    return numbers;
  });
  return {
    cell: cellWithin(block, tilted ? vector((axis) => block[axis][2]) : undefined),
    faces: words.slice(tilted ? 3 : 0).join(' ') || undefined,
  };
}

export function* nativeSnapshots(rows: Rows): Generator<Snapshot, void> {
  while (rows.next()) {
    for (let extras = 0; extras < 2 && (isItem(rows, 'UNITS') || isItem(rows, 'TIME')); extras++) {
      nextLine(rows, 'value of this item');
      nextLine(rows, 'line ITEM: TIMESTEP');
    }
    requireItem(rows, 'TIMESTEP');
    nextLine(rows, 'step');
    const step = wholeNumber(rows, 'step');
    nextItem(rows, 'NUMBER OF ATOMS');
    nextLine(rows, 'number of atoms');
    const count = atomCount(rows);
    const frame = { file: rows.name, step, count, ...readCell(rows), labels: nextItem(rows, 'ATOMS') };
    const atoms = new AtomRows(rows, frame);
    yield { ...frame, read: (wanted) => atoms.read(wanted) };
    atoms.skip();
  }
}

/** The format has no steps and no IDs: frames count from `firstStep`, and atoms from 1. */
export function* xyzSnapshots(rows: Rows, firstStep: number): Generator<Snapshot, void> {
  const labels = ['type', 'x', 'y', 'z'];
  for (let step = firstStep; rows.next(); step++) {
    const hint = rows.word(0) === 'ITEM:' ? "It is in LAMMPS's own format: leave out format xyz." : undefined;
    const count = atomCount(rows, hint);
    rows.title();
    const atoms = new AtomRows(rows, { step, count, labels }, true);
    yield {
      file: rows.name,
      step,
      count,
      labels: [...labels, 'id'],
      read(wanted) {
        const columns = atoms.read(wanted.filter(({ index }) => index < labels.length));
        const ids = new Float64Array(count).map((_, row) => row + 1);
        return wanted.map(({ index }) => (index < labels.length && columns.shift()) || ids);
      },
    };
    atoms.skip();
  }
}
