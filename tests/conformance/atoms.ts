// Compares the atoms that a script leaves, in storage order, with those that it leaves in LAMMPS.
import { expect } from 'vitest';
import { attributeValues } from '../../engine/system/attributes.ts';
import { MOLECULE_FILES as files } from '../support/molecules.ts';
import { simulate } from '../support/simulate.ts';
import { lammps } from './lammps.ts';

/** With no tolerance, positions must agree to the last bit, because later commands may hash them. */
export function expectSameAtoms(script, { extra = '', tolerance = 0 } = {}) {
  const names = `id type x y z ix iy iz ${extra}`.trim().split(' ');
  const corner = 'print "$(xlo) $(xhi) $(ylo) $(yhi) $(zlo) $(zhi) $(xy) $(xz) $(yz)" file box.txt';
  const theirs = lammps(
    `${script}\n${corner}\nwrite_dump all custom out ${names.join(' ')} modify format float %.17g`,
    {
      files,
    },
  );
  const ours = simulate(script, { files });
  const rows = theirs.read('out').trim().split('\n').slice(9);
  const { atoms, box } = ours.world;
  expect(atoms.count).toBe(rows.length);
  expect(atoms.count).toBeGreaterThan(0);
  const table = rows.map((row) => row.trim().split(' ').map(Number));
  for (const [column, name] of names.entries()) {
    const values = attributeValues(name, ours.world);
    const wrong = table.findIndex((row, i) => !(Math.abs(values[i] - row[column]) <= tolerance));
    expect(wrong, `${name} is ${values[wrong]}, not ${table[wrong]?.[column]}`).toBe(-1);
  }
  const cell = [...[0, 1, 2].flatMap((axis) => [box.lo[axis], box.hi[axis]]), ...box.tilt];
  for (const [k, word] of theirs.read('box.txt').trim().split(' ').entries())
    expect(cell[k]).toBeCloseTo(Number(word), 11);
  const counts = ({ screen }) =>
    screen.match(/\d+ atoms in group \w+|\d+ settings made for \S+|^(Deleted|Added) .*|\d+ total .*/gm);
  expect(counts(ours)).toEqual(counts(theirs));
}
