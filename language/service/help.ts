/** Help text, as Markdown. Whatever comes from a script goes through `code` or `block`, and so stays text. */
import { argOf, type Declaration, type Leaf, type Pattern, type StyleKind } from '../grammar/index.ts';
import { unitOf } from '../quantities.ts';
import { nounOf } from '../style-names.ts';
import { type Site, textAt } from './findings.ts';
import { lineOf } from './ids.ts';
import { manualUrl } from './manual.ts';
import { partsOf } from './matcher.ts';
import type { Entry, Setup } from './symbols.ts';
import type { Vocabulary } from './vocabulary.ts';

const MAX_SHOWN_CHARACTERS = 600;

export function prose(text: string): string {
  return text.replace(/[\\`*[\]<>&|~$]|(?<![A-Za-z\d])_|_(?![A-Za-z\d])/g, '\\$&');
}

function fenceFor(text: string, least: number): string {
  return '`'.repeat([...text.matchAll(/`+/g)].reduce((most, [run]) => Math.max(most, run.length + 1), least));
}

function shortened(text: string): string {
  return text.length > MAX_SHOWN_CHARACTERS ? `${text.slice(0, MAX_SHOWN_CHARACTERS)} ...` : text;
}

export function code(text: string): string {
  const fence = fenceFor(text, 1);
  const pad = fence.length > 1 || text === '' ? ' ' : '';
  return fence + pad + shortened(text).replace(/\s+/g, ' ') + pad + fence;
}

export function block(text: string): string {
  const fence = fenceFor(text, 3);
  return `${fence}lammps\n${shortened(text)}\n${fence}`;
}

export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

/** A description is a noun phrase, or already a sentence. */
export function sentence(description: string): string {
  if (description === '') return '';
  // A capital would make another symbol of x or σ.
  const opening = /^[a-z]{2}/.test(description) ? description[0].toUpperCase() : description[0];
  return opening + description.slice(1) + (description.endsWith('.') ? '' : '.');
}

const COMMAND_OF: Partial<Record<StyleKind, string>> = {
  fix: 'fix ID group-ID',
  compute: 'compute ID group-ID',
  dump: 'dump ID group-ID',
  region: 'region ID',
  variable: 'variable name',
  minimizer: 'min_style',
  thermoStyle: 'thermo_style',
};

export function argumentsOf(pattern: Pattern = {}): string {
  return partsOf(argOf(pattern).shape)
    .map(({ label }) => label)
    .join(' ');
}

/** How it is written, such as `fix ID group viscous gamma [keyword value ...]`. */
export function usageOf({ kind, name, grammars }: Declaration): string {
  const shape = grammars.args && argOf(grammars.args).shape;
  if (!shape || kind === 'thermoKeyword') return name;
  if (kind === 'function') {
    const labels = partsOf(shape).map(({ label }) => label);
    return `${name}(${labels.join(',')})`;
  }
  return `${kind === 'command' ? '' : (COMMAND_OF[kind] ?? `${kind}_style`)} ${name} ${argumentsOf(grammars.args)}`.trim();
}

export function manualLink(kind: StyleKind, name: string): string {
  const title = kind === 'command' ? name : `${nounOf(kind).replace(' style', '')} ${name}`;
  return `[${prose(title)} in the LAMMPS manual](${manualUrl(kind, name)})`;
}

/** For a command or style, be it one that only LAMMPS has. */
export function styleHelp(vocabulary: Vocabulary, kind: StyleKind, name: string): string | undefined {
  const declaration = vocabulary.get(kind, name);
  if (!declaration) {
    const text = `Needs external LAMMPS: Lampion's engine does not have the ${nounOf(kind)} ${code(name)}.`;
    return vocabulary.isLammps(kind, name) ? paragraphs(text, manualLink(kind, name)) : undefined;
  }
  const { coeff } = declaration.grammars;
  const lines = usageOf(declaration) + (coeff ? `\n${kind}_coeff ${argumentsOf(coeff)}` : '');
  return paragraphs(block(lines), prose(declaration.summary), manualLink(kind, declaration.name));
}

export function unitIn(leaf: Leaf, { units, dimension }: Pick<Setup, 'units' | 'dimension'>): string | undefined {
  if (!('unit' in leaf) || !leaf.unit) return undefined;
  if (units) return unitOf(leaf.unit, units, dimension);
  return ['steps', 'degrees', 'seconds'].includes(leaf.unit) ? leaf.unit : undefined;
}

/** A default as a script would give it, if it is that simple. */
export function defaultText(fallback: unknown): string | undefined {
  if (typeof fallback === 'boolean') return fallback ? 'yes' : 'no';
  if (typeof fallback === 'number') return Number.isFinite(fallback) ? String(fallback) : undefined;
  if (typeof fallback === 'string') return fallback || undefined;
  const parts = Array.isArray(fallback) ? fallback.map(defaultText) : [];
  return parts.length > 0 && parts.every(Boolean) ? parts.join(' ') : undefined;
}

/** The command that defined something, and where it is as seen from `from`. */
export function definitionHelp({ kind, name, command, site }: Entry, from: Site): string {
  if (!command || !site)
    return `The ${kind} ${code(name)} is ${kind === 'variable' ? 'set from outside' : 'built in'}.`;
  const written = textAt(command.extent).replace(/[ \t]+/g, ' ');
  return paragraphs(block(written), `Defined on ${prose(lineOf(site, from))}.`);
}
