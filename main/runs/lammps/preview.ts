/** What reading a script tells of it before LAMMPS is given it. */
import { builtinDefinitions } from '../../../engine/builtins.ts';
import { statements } from '../../../language/lexer.ts';
import { LanguageService, type Analysis } from '../../../language/service/service.ts';
import { placeOf, type Place } from '../../../language/source.ts';
import { diskView } from '../../lsp/disk.ts';
import type { RunRequest } from '../backend.ts';

/** Commands that hand control to something other than LAMMPS, also within the quotes of an `if` or a `print`. */
const ESCAPE = /(^|["']|^\s*partition\s+\S+\s+\S+\s)\s*(shell|python|plugin|geturl)\s/;

export function analysisOf({ script, directory, variables }: RunRequest): Analysis {
  const service = new LanguageService(builtinDefinitions(), diskView());
  return service.analyze({ ...script, folder: directory }, { variables });
}

/** What the engine lacks, such as `the pair style airebo`. */
export function lackedBy({ findings }: Analysis): string[] {
  const features = findings.flatMap(({ severity, message }) =>
    severity === 'hint' ? (/engine does not have (.*)\.$/.exec(message)?.[1] ?? []) : [],
  );
  return [...new Set(features)];
}

/**
 * LAMMPS cannot be held at `shell` as the engine can, so leave is asked beforehand. This is the first line that may
 * run another program: one that says so, or whose command or included file cannot be known in advance.
 */
export function shellPlace({ sources, commands, links }: Analysis): Place | undefined {
  for (const source of sources) {
    const found = [...statements(source.text)].find(({ text }) => ESCAPE.test(text));
    if (found) return placeOf(source, found.range);
  }
  const unread = commands.find((command) => {
    if (command.words.length === 0) return false;
    const name = command.exact(0);
    if (name === undefined || ESCAPE.test(`${name} `)) return true;
    if ((name !== 'include' && name !== 'jump') || command.words.length < 2) return false;
    if (command.texts[1] === 'SELF') return false;
    const { source, range } = command.site(command.words[1]);
    const link = links.find((other) => other.source === source && other.range.start === range.start);
    return link ? !sources.some(({ path }) => path === link.path) : command.exact(1) === undefined;
  });
  const site = unread?.site(unread.words[0]);
  return site && placeOf(site.source, site.range);
}

/** A script that writes a log of its own, or chooses the format of its thermo output, is left to print as it likes. */
export function allowsFullPrecision({ commands }: Analysis): boolean {
  return !commands.some(
    ({ name, texts }) =>
      (name === 'log' && texts[1] !== 'none') || (name === 'thermo_modify' && texts.includes('format')),
  );
}
