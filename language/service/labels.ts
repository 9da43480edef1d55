import { suggest } from '../errors.ts';
import type { Source } from '../source.ts';
import type { Command } from './command.ts';
import { proposedWord, replacement } from './findings.ts';
import type { State } from './state.ts';

/** The labels of a file as they are written, wherever they are. */
export function labelsOf({ text }: Source): string[] {
  return [...text.matchAll(/^[ \t]*label[\s&]+["']?([^\s#"']+)/gm)].map(([, name]) => name);
}

export function checkJump(state: State, jump: Command, target: Source): void {
  const label = jump.exact(2);
  const labels = labelsOf(target);
  if (label === undefined || labels.some((name) => name === label || name.includes('$'))) return;
  const site = jump.site(jump.words[2]);
  const hint = suggest(label, labels);
  const meant = proposedWord(hint);
  state.report({
    ...site,
    severity: state.reach === 'sure' ? 'error' : 'warning',
    message: `There is no label ${label} in ${target.name}.`,
    hint,
    fixes: meant && !jump.isSubstituted(2) ? [replacement(site.range, meant)] : [],
  });
}
