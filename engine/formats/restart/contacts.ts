/**
 * The shear between grains, which LAMMPS keeps in a hidden fix. Each atom has the number of its contacts and then, for
 * each, the other atom's ID and the shear as this atom sees it. The lists here are those of `ContactHistory`.
 */
import type { Ragged } from './atoms.ts';

export const CONTACTS = 'NEIGH_HISTORY';

/** LAMMPS numbers pair styles from 0 as it makes them, and a hybrid comes before its members. */
export const contactsId = (number: number): string => `${CONTACTS}_HH${number}`;

/** The bits of an integer, read as a real, are this many times it. */
const BITS = Number.MIN_VALUE;

/**
 * The 2021 release takes an ID from the whole part of a real, and later ones from its low 32 bits. One real can have
 * it in both places while the whole part leaves those bits free.
 */
function storedId(id: number): number {
  if (id >= 2 ** 21) return id * BITS;
  const slot = Float64Array.of(id);
  new Int32Array(slot.buffer)[0] = id;
  return slot[0];
}

/** `indexOf` gives -1 for an atom that has gone. */
export function contactsByAtom(contacts: readonly number[], count: number, indexOf: (id: number) => number): Ragged {
  const rows = Array.from({ length: count }, () => [0]);
  for (let k = 0; k < contacts.length; k += 5) {
    const [low, high, x, y, z] = contacts.slice(k, k + 5);
    const [i, j] = [indexOf(low), indexOf(high)];
    if (i < 0 || j < 0) continue;
    rows[i].push(storedId(high), x, y, z);
    rows[j].push(storedId(low), -x, -y, -z);
    rows[i][0]++;
    rows[j][0]++;
  }
  const starts = new Int32Array(count + 1);
  rows.forEach((row, i) => (starts[i + 1] = starts[i] + row.length));
  return { starts, slots: Float64Array.from(rows.flat()) };
}

export function contactList({ starts, slots }: Ragged, ids: Int32Array): number[] {
  const contacts: number[] = [];
  for (let i = 0; i + 1 < starts.length; i++) {
    for (let at = starts[i] + 1; at + 4 <= starts[i + 1]; at += 4) {
      const other = slots[at] < 1 ? slots[at] / BITS : Math.trunc(slots[at]);
      if (ids[i] <= other) contacts.push(ids[i], other, ...slots.subarray(at + 1, at + 4));
    }
  }
  return contacts;
}
