/** Reads what `lmp -h` prints. */
import type { StyleKind } from '../../../language/grammar/index.ts';
import type { Build } from '../../protocol/profiles.ts';

const KINDS = new Map<string, StyleKind>([
  ...(
    ['atom', 'pair', 'bond', 'angle', 'dihedral', 'improper', 'kspace', 'fix', 'compute', 'region', 'dump'] as const
  ).map((kind) => [kind, kind] as const),
  ['minimize', 'minimizer'],
  ['command', 'command'],
]);

export function parseHelp(text: string, executable: string): Build {
  const version = /^Large-scale Atomic\/Molecular Massively Parallel Simulator - (.*\S)/m.exec(text)?.[1];
  if (version === undefined) {
    const said = text.trim().split('\n')[0].slice(0, 200);
    throw new Error(`${executable} does not answer -h as LAMMPS does.${said && ` It says: ${said}`}`);
  }
  const styles: Partial<Record<StyleKind, string[]>> = {};
  for (const section of text.split(/^\* /m).slice(1)) {
    const [title, , ...names] = section.trim().split(/\s+/);
    const kind = KINDS.get(title.toLowerCase());
    if (kind) styles[kind] = names;
  }
  const switches = [...text.matchAll(/^(-[a-z]\w*)/gm)].map(([, name]) => name);
  return { version, styles, switches, hasMpi: !/MPI STUBS/.test(text) };
}
