import fs from 'node:fs';
import path from 'node:path';
import { ScriptError } from '../../language/errors.ts';
import type { Context } from '../definitions.ts';
import { Rows } from '../formats/rows.ts';

const KILOCALORIES_PER_ELECTRONVOLT = 23.060549;

/** Those of LAMMPS_POTENTIALS, and then those where LAMMPS's packages put its potentials. */
export function potentialFolders({ LAMMPS_POTENTIALS = '', CONDA_PREFIX } = process.env): string[] {
  const prefixes = ['/usr', '/usr/local', '/opt/homebrew', ...(CONDA_PREFIX ? [CONDA_PREFIX] : [])];
  const installed = prefixes.map((prefix) => path.join(prefix, 'share/lammps/potentials'));
  return [...LAMMPS_POTENTIALS.split(path.delimiter).filter(Boolean), ...installed];
}

/** The name as given if that file exists, else the first of that name in LAMMPS_POTENTIALS or an installed folder. */
function findPotential(name: string, resolve: (name: string) => string, environment = process.env): string {
  const folders = potentialFolders(environment);
  return (
    [name, ...folders.map((folder) => path.join(folder, path.basename(name)))].find((candidate) =>
      fs.existsSync(resolve(candidate)),
    ) ?? name
  );
}

export interface PotentialFile {
  readonly rows: Rows;
  /** What its energies are multiplied by, to be in the script's units. */
  readonly energyScale: number;
}

/** Opens a potential file at its start, and honours the `UNITS:` tag on its first line. */
export function openPotential(name: string, { files, log, session, warn, world }: Context): PotentialFile {
  const bytes = files.readBytes(findPotential(name, (candidate) => files.resolve(candidate), session.environment));
  const title = new Rows(name, bytes, () => {}).title();
  const [date, theirs] = [/DATE:\s*(\S+)/, /UNITS:\s*(\S+)/].map((tag) => tag.exec(title)?.[1]);
  if (date) log.write(`Reading potential file ${name} with DATE: ${date}\n`);
  const rows = new Rows(name, bytes, warn);
  const ours = world.units.style;
  if (theirs === undefined || theirs === ours) return { rows, energyScale: 1 };
  if (![theirs, ours].every((style) => style === 'metal' || style === 'real')) {
    throw new ScriptError(`${name} is written for units ${theirs}, but the script has units ${ours}.`, {
      word: name,
      hint: `Use units ${theirs}.`,
    });
  }
  warn(`The energies in ${name} are converted from units ${theirs} to units ${ours}.`, { word: name });
  return { rows, energyScale: ours === 'real' ? KILOCALORIES_PER_ELECTRONVOLT : 1 / KILOCALORIES_PER_ELECTRONVOLT };
}
