/** Judges a script by the styles of the LAMMPS that is to run it, in place of the engine's. */
import type { StyleKind } from '../grammar/index.ts';
import { nounOf } from '../style-names.ts';
import type { Analysis } from './analysis.ts';
import { type Finding, sameSource, type Site } from './findings.ts';
import type { Target } from './vocabulary.ts';

interface Use extends Site {
  readonly kind: StyleKind;
  readonly name: string;
  /** Whether the engine has it. */
  readonly declared: boolean;
}

function usesIn({ commands }: Analysis): Use[] {
  return commands.flatMap((command) =>
    command.texts.flatMap((_, index): Use[] => {
      const role = command.roles[index];
      const kind = index === 0 ? 'command' : role?.role === 'style' ? role.of : undefined;
      const name = command.exact(index);
      if (kind === undefined || name === undefined || name === 'none' || name === 'delete') return [];
      const declared = !command.problems.some((problem) => problem.index === index);
      return [{ ...command.within(index, { start: 0, end: name.length }), kind, name, declared }];
    }),
  );
}

/** Commands that every LAMMPS has without listing them, and that the engine may lack. */
const UNLISTED_COMMANDS = ['box', 'package', 'partition', 'plugin', 'python', 'run_style', 'suffix', 'timer'];

function isMissing({ kind, name, declared }: Use, { styles }: Target): boolean {
  if (kind === 'command' && (declared || UNLISTED_COMMANDS.includes(name))) return false;
  return styles[kind]?.includes(name) === false;
}

/** The styles that the script uses and the target lacks, such as `the pair style airebo`. */
export function missingFrom(analysis: Analysis, target: Target): string[] {
  const missing = usesIn(analysis).filter((use) => isMissing(use, target));
  return [...new Set(missing.map(({ kind, name }) => `the ${nounOf(kind)} ${name}`))];
}

/** What the engine lacks is no longer marked, a style of the target's own is no mistake, and one that it lacks is. */
export function findingsFor(analysis: Analysis, target: Target): Finding[] {
  const uses = usesIn(analysis);
  const isAt = (a: Site, b: Site): boolean => sameSource(a.source, b.source) && a.range.start === b.range.start;
  const theirs = uses.filter(({ kind, name, declared }) => !declared && target.styles[kind]?.includes(name));
  const kept = analysis.findings.filter(
    (finding) => finding.severity !== 'hint' && !theirs.some((use) => isAt(use, finding)),
  );
  const missing = uses
    .filter((use) => isMissing(use, target) && !kept.some((found) => found.severity === 'error' && isAt(use, found)))
    .map(({ source, range, kind, name }): Finding => {
      const message = `The LAMMPS of the profile ${target.name} does not have the ${nounOf(kind)} ${name}.`;
      return { source, range, severity: 'warning', message };
    });
  return [...kept, ...missing];
}
