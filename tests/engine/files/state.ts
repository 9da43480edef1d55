// Random systems, and what of a system a file must keep.
import fc from 'fast-check';
import { ATOM_STYLES } from '../../support/solution.ts';

const SIZES = { bond: 2, angle: 3, dihedral: 4, improper: 4 };
const KINDS = { bond: 1, angle: 2, molecular: 4, full: 4 };

const real = (min, max) => fc.double({ min, max, noNaN: true });
const triple = (part) => fc.tuple(part, part, part);

const atom = fc.record({
  type: fc.integer({ min: 1, max: 3 }),
  molecule: fc.nat(),
  q: real(-1e30, 1e30),
  diameter: fc.constantFrom(0, 0.5, 1.25),
  x: triple(real(2.5, 7.5)),
  v: triple(real(-1e200, 1e200)),
  image: triple(fc.integer({ min: -512, max: 511 })),
});

/** A script that reads in.data, and that file. */
export const systems = fc
  .record({
    style: fc.constantFrom(...ATOM_STYLES),
    tilt: fc.option(triple(real(-1, 1))),
    labelled: fc.boolean(),
    ids: fc.uniqueArray(fc.integer({ min: 1, max: 2 ** 31 - 1 }), { minLength: 4, maxLength: 9 }),
    atoms: fc.array(atom, { minLength: 9, maxLength: 9 }),
    terms: fc.array(fc.tuple(fc.integer({ min: 1, max: 2 }), fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 })), {
      maxLength: 6,
    }),
    mass: real(1e-30, 1e30),
  })
  .map(({ style, tilt, labelled, ids, atoms, terms, mass }) => {
    const kinds = Object.entries(SIZES).slice(0, KINDS[style] ?? 0);
    const section = (name, rows) => `\n${name}\n\n${rows.map((row) => `${row.flat().join(' ')}\n`).join('')}`;
    const rows = ids.map((id, k) => {
      const { type, molecule, q, diameter, x, image } = atoms[k];
      const own = { atomic: [type], charge: [type, q], sphere: [type, diameter, 2], full: [molecule, type, q] };
      return [id, own[style] ?? [molecule, type], x, image];
    });
    const data = [
      `Random\n\n${ids.length} atoms\n3 atom types\n`,
      ...kinds.map(([kind]) => `${terms.length} ${kind}s\n2 ${kind} types\n`),
      `0 10 xlo xhi\n0 10 ylo yhi\n0 10 zlo zhi\n${tilt ? `${tilt.join(' ')} xy xz yz\n` : ''}`,
      section('Atoms', rows),
      section(
        'Velocities',
        ids.map((id, k) => [id, atoms[k].v, style === 'sphere' ? atoms[k].x : []]),
      ),
      ...kinds.map(([kind, size]) =>
        section(
          `${kind[0].toUpperCase()}${kind.slice(1)}s`,
          terms.map(([type, order], k) => [k + 1, type, order.slice(0, size).map((n) => ids[n])]),
        ),
      ),
    ];
    const script = `atom_style ${style}\nread_data in.data\n${style === 'sphere' ? '' : `mass * ${mass}`}
${labelled ? 'labelmap atom 1 C 2 Na+ 3 "α#1"' : ''}\n`;
    return { style, script, data: data.join('') };
  });

/** Terms are sorted, since files list them by atom. */
export function stateOf({ atoms, box, labels, topology }) {
  const columns = ['id', 'type', 'x', 'v', 'image', 'q', 'molecule', 'radius', 'rmass', 'omega'].map((name) => {
    const column = atoms.columns.get(name);
    return column && [name, ...column.array.subarray(0, column.stride * atoms.count)];
  });
  const terms = topology.all.map((all) =>
    Array.from({ length: all.count }, (_, k) => `${all.type(k)} ${all.atoms(k)}`).sort(),
  );
  const masses = [...atoms.massByType.array.subarray(1, atoms.typeCount + 1)];
  return { columns, terms, masses, cell: [box.lo, box.hi, box.tilt, box.triclinic], labels: labels.list('atom', 3) };
}

/** Some bytes of a file changed, dropped or repeated. */
export function mutations(bytes, values) {
  const edit = fc.tuple(fc.nat(bytes.length - 1), fc.constantFrom('set', 'set', 'drop', 'repeat'), values, fc.nat(40));
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) =>
    edits.reduce((file, [at, how, value, length]) => {
      const middle = { set: Buffer.from(value), drop: Buffer.alloc(0), repeat: file.subarray(at, at + length) }[how];
      const rest = { set: at + middle.length, drop: at + length, repeat: at }[how];
      return Buffer.concat([file.subarray(0, at), middle, file.subarray(rest)]);
    }, bytes),
  );
}
