import { defineAtomStyle, type Definition, type StyleColumn } from '../definitions.ts';
import { BONDED_KINDS } from './topology.ts';

/** `kinds` is how many of bonds, angles, dihedrals and impropers it has. */
function molecularStyle(name: string, summary: string, kinds: number, ...columns: StyleColumn[]): Definition<'atom'> {
  return defineAtomStyle({
    name,
    summary,
    args: {},
    create(_, { topology }) {
      for (const kind of BONDED_KINDS.slice(0, kinds)) topology[kind].allowed = true;
      return [{ name: 'molecule', integer: true }, ...columns];
    },
  });
}

export const molecularStyles = [
  molecularStyle('bond', 'Atoms in molecules, with bonds, as for bead-spring polymers.', 1),
  molecularStyle('angle', 'Atoms in molecules, with bonds and angles.', 2),
  molecularStyle('molecular', 'Atoms in molecules, with bonds, angles, dihedrals and impropers, but no charge.', 4),
  molecularStyle('full', 'Charged atoms in molecules, with bonds, angles, dihedrals and impropers.', 4, { name: 'q' }),
];
