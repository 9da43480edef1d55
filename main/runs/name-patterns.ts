/** The files behind a name that is not one name: it has a wildcard, or changes as a loop goes round. */

import { isAbsolute, join } from 'node:path';
import { substitutionsIn } from '../../language/service/line.ts';
import { textAt, type Analysis } from '../../language/service/service.ts';
import { matchingFiles, namesIn, statOfFile } from './disk-files.ts';

const MAX_PATTERNS = 10_000;

/** With each value of the variables that have a list of them, and `*` for any other substitution. */
function patternsFor(written: string, lists: ReadonlyMap<string, readonly string[]>): string[] {
  return substitutionsIn(written).reduceRight(
    (patterns, found) => {
      const listed = found.kind === 'variable' ? lists.get(found.name) : undefined;
      const values = listed && listed.length * patterns.length <= MAX_PATTERNS ? listed : ['*'];
      return patterns.flatMap((text) =>
        values.map((value) => text.slice(0, found.start) + value + text.slice(found.end)),
      );
    },
    [written],
  );
}

/** A style that only LAMMPS has may read a file whose name, such as `ffield`, looks like any other word. */
export function bareInputs({ commands }: Analysis, folder: string): string[] {
  const present = new Set(namesIn(folder));
  return commands
    .filter(({ name }) => /^(fix|compute|\w+_(style|coeff))$/.test(name))
    .flatMap(({ texts, roles }) =>
      texts.filter((text, i) => i > 0 && (roles[i]?.role ?? 'text') === 'text' && present.has(text)),
    )
    .map((name) => join(folder, name))
    .filter((path) => statOfFile(path));
}

/** The files under `folder` that a command may read by such a name. */
export function varyingInputs(
  { commands }: Analysis,
  folder: string,
  variables: Readonly<Record<string, readonly string[]>> = {},
): string[] {
  const defined = commands.filter(({ name, texts }) => name === 'variable' && /^(index|string)$/.test(texts[2]));
  const lists = new Map([
    ...defined.toReversed().map(({ texts }) => [texts[1], texts.slice(3)] as const),
    ...Object.entries(variables),
  ]);
  const loops = commands.some(({ name }) => name === 'jump');
  const patterns = commands.flatMap((command) =>
    command.roles.flatMap((role, index) => {
      if (role?.role !== 'file' || role.access === 'write') return [];
      const varies = command.isSubstituted(index) && (loops || command.exact(index) === undefined);
      if (varies) return patternsFor(textAt(command.site(command.words[index])), lists);
      return /[*%]/.test(command.texts[index]) ? command.texts[index] : [];
    }),
  );
  // A name of which nothing is known would match the whole folder.
  return patterns
    .filter((pattern) => /[^*]/.test(pattern) && !isAbsolute(pattern))
    .flatMap((pattern) => matchingFiles(folder, pattern));
}
