/** The files that a script names, as far as reading it can tell. This loads the language service, so import it lazily. */
import { dirname, isAbsolute, resolve } from 'node:path';
import { builtinDefinitions } from '../../engine/builtins.ts';
import { LanguageService } from '../../language/service/service.ts';
import { diskView } from '../lsp/disk.ts';
import type { RunRequest } from './backend.ts';
import { bareInputs, varyingInputs } from './name-patterns.ts';

export interface NamedFiles {
  /** The absolute paths of the files that it reads and that exist. */
  readonly inputs: readonly string[];
  /** Those of them that it names from its working folder. */
  readonly relativeInputs: readonly string[];
  /** The folders of all such names, whether they are read or written, and whether they exist or not. */
  readonly folders: readonly string[];
}

export function namedFiles({ script, directory, variables }: RunRequest): NamedFiles {
  const disk = diskView();
  const relatives = new Set<string>();
  const service = new LanguageService(builtinDefinitions(), {
    ...disk,
    resolve(folder, name) {
      if (!isAbsolute(name) && !disk.libraries.includes(folder)) relatives.add(resolve(folder, name));
      return resolve(folder, name);
    },
  });
  const analysis = service.analyze({ ...script, folder: directory }, { variables });
  const likely = [...varyingInputs(analysis, directory, variables), ...bareInputs(analysis, directory)];
  for (const path of likely) relatives.add(path);
  const inputs = [...new Set([...analysis.links.map(({ path }) => path), ...likely])];
  // Any word with a slash may name a file to write, also in a command that only LAMMPS has.
  const paths = analysis.commands
    .flatMap(({ texts }) => texts)
    .filter((word) => /^[^\s\0]+\/[^\s\0]*$/.test(word) && !isAbsolute(word));
  const named = [...relatives, ...paths.map((word) => resolve(directory, word))];
  return {
    inputs,
    relativeInputs: inputs.filter((path) => relatives.has(path)),
    folders: [...new Set(named.map((path) => dirname(path)))],
  };
}
