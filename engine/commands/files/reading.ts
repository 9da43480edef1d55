/** What `read_data` and `read_restart` share. */
import { Reader, Rest, TYPE_KINDS } from '../../../language/grammar/index.ts';
import type { Context } from '../../definitions.ts';
import { byKind } from '../../formats/data/data-file.ts';

/** Values from a file, to be read with a command's grammar. `name` is what messages call them. */
export function wordsOf(name: string, values: readonly (string | number)[], { scope }: Context): Rest {
  const words = [name, ...values].map((value) => ({ text: String(value), start: 0, end: 0 }));
  return new Rest(new Reader(words, scope), name);
}

/** Returns what takes back the box, atoms, bonds and labels added from now on. */
export function undoPoint({ atoms, box, labels, topology }: Context): () => void {
  const { count: atomCount, lastId } = atoms;
  const cell = structuredClone(box);
  const termCounts = topology.all.map((terms) => terms.count);
  const named = byKind((kind) => new Map(labels.of(kind)));
  return () => {
    atoms.remove((i) => i >= atomCount);
    atoms.lastId = lastId;
    Object.assign(box, cell);
    if (!box.exists) atoms.massByType.array.fill(0);
    topology.all.forEach((terms, k) => terms.remove((term) => term >= termCounts[k]));
    labels.clear();
    for (const kind of TYPE_KINDS) for (const [label, type] of named[kind]) labels.set(kind, type, label);
  };
}
