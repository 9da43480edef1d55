/** Tests that pick atoms by their index in storage. */
import { ScriptError } from '../../language/errors.ts';
import { type Atoms, STRIDE } from './atoms.ts';
import type { Region } from './regions/region.ts';

export type AtomTest = (i: number) => boolean;

export function inRegion({ x }: Atoms, region: Region): AtomTest {
  return (i) => region.contains(x[STRIDE * i], x[STRIDE * i + 1], x[STRIDE * i + 2]);
}

/** `word` is what asked for them. */
export function moleculeIds(atoms: Atoms, word: string): Int32Array {
  const column = atoms.columns.get('molecule');
  if (column) return column.array as Int32Array;
  throw new ScriptError(`${word} needs molecule IDs, which atom_style ${atoms.style} does not have.`, {
    word,
    hint: 'Use a molecular atom style, or add them: fix ID all property/atom mol',
  });
}

/** The chosen atoms and all others of their molecules. Molecule 0 stands for none. */
export function withWholeMolecules(atoms: Atoms, chosen: AtomTest, word: string): AtomTest {
  const molecule = moleculeIds(atoms, word);
  const touched = new Set<number>();
  for (let i = 0; i < atoms.count; i++) if (molecule[i] !== 0 && chosen(i)) touched.add(molecule[i]);
  return (i) => chosen(i) || touched.has(molecule[i]);
}
