/** The part of a restart file that has the force styles and their coefficients. */
import { UnsupportedError } from '../../../language/errors.ts';
import { plainName } from '../../../language/style-names.ts';
import { shown } from '../rows.ts';
import { readBonded, type SavedBonded, writeBonded } from './bonded-styles.ts';
import type { ByteReader, ByteWriter } from './bytes.ts';
import { END, type RestartHeader } from './header.ts';
import { isStorable, readPair, type SavedPair, writePair } from './pair-styles.ts';

export interface SavedForces {
  /** Only its name if it is a style that stores nothing, as those do that read potential files. */
  readonly pair?: SavedPair | string;
  readonly bonded: readonly SavedBonded[];
}

const FLAGS = { pair: 39, bond: 40, angle: 41, dihedral: 42, improper: 43, pairName: 59 } as const;
const KINDS = Object.keys(FLAGS) as (keyof typeof FLAGS)[];

export function readForces(header: RestartHeader, input: ByteReader): SavedForces {
  let pair: SavedForces['pair'];
  const bonded: SavedBonded[] = [];
  input.part = 'force styles';
  for (let flag = input.int(); flag !== END; flag = input.int()) {
    const kind = KINDS.find((known) => FLAGS[known] === flag) ?? input.damaged(`there is an unknown entry, ${flag}`);
    const name = plainName('pair', input.text());
    // The length of a style's data is not stored, so nothing after an unknown one can be found.
    const refuse = (style: string): never => {
      throw new UnsupportedError(`${kind}_style ${shown(style)}, which ${input.name} needs`, {
        hint: 'Continue with LAMMPS itself, or have it make a data file: lmp -restart2data RESTART DATA',
      });
    };
    if (kind === 'pairName') pair = name;
    else if (kind === 'pair') pair = readPair(name, header, input, refuse);
    else bonded.push(readBonded(kind, name, header[`${kind}Types`], input, refuse));
  }
  return { pair, bonded };
}

export function writeForces({ pair, bonded }: SavedForces, header: RestartHeader, output: ByteWriter): void {
  if (typeof pair === 'object' && isStorable(pair)) writePair(pair, header, output.int(FLAGS.pair).text(pair.name));
  else if (pair) output.int(FLAGS.pairName).text(typeof pair === 'string' ? pair : pair.name);
  for (const saved of bonded) writeBonded(saved, output.int(FLAGS[saved.kind]).text(saved.name));
  output.int(END);
}
