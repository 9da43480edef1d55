import { suggest } from '../errors.ts';
import type { Source } from '../source.ts';
import type { Command } from './command.ts';
import { proposedWord, replacement } from './findings.ts';
import type { State } from './state.ts';

interface Labels {
  readonly names: ReadonlySet<string>;
  /** Whether one has a `$`, and so may be any name. */
  readonly open: boolean;
}

const known = new WeakMap<Source, Labels>();

/** The labels of a file as they are written, wherever they are. */
export function labelsOf(source: Source): Labels {
  let labels = known.get(source);
  if (labels) return labels;
  const names = [...source.text.matchAll(/^[ \t]*label[\s&]+["']?([^\s#"']+)/gm)].map(([, name]) => name);
  known.set(source, (labels = { names: new Set(names), open: names.some((name) => name.includes('$')) }));
  return labels;
}

export function checkJump(state: State, jump: Command, target: Source): void {
  const label = jump.exact(2);
  const { names, open } = labelsOf(target);
  if (label === undefined || open || names.has(label)) return;
  const site = jump.site(jump.words[2]);
  const hint = suggest(label, names);
  const meant = proposedWord(hint);
  state.report({
    ...site,
    severity: state.reach === 'sure' ? 'error' : 'warning',
    message: `There is no label ${label} in ${target.name}.`,
    hint,
    fixes: meant && !jump.isSubstituted(2) ? [replacement(site.range, meant)] : [],
  });
}
