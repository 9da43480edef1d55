/** From an ID to its definition and its uses, and renaming it. */
import { ScriptError } from '../errors.ts';
import type { Source } from '../source.ts';
import type { Analysis } from './analysis.ts';
import { type Edit, sameSource, type Site, textAt, touches } from './findings.ts';
import { lineOf } from './ids.ts';
import type { Link, Mention } from './state.ts';

export interface FileEdit extends Edit {
  readonly source: Source;
}

/** What a fix adds to its ID to name the computes that it makes. */
const MADE_BY_FIX = /^_(temp|press|pe)$/;

const isAt = (site: Site, source: Source, offset: number): boolean =>
  touches(site.range, offset) && sameSource(site.source, source);

/** Whether the offset is in a name, or in the `c_`, `$` or `${` before it. */
function isAtName({ source: own, range: { start, end } }: Mention, source: Source, offset: number): boolean {
  if (offset < start - 2 || offset > end || !sameSource(own, source)) return false;
  const prefix = /(\$\{?|\b[cfvCF]_)$/.exec(own.text.slice(Math.max(0, start - 3), start))?.[0] ?? '';
  return offset >= start - prefix.length;
}

/** In `f${i}`, the variable is meant and not the ID that it is part of. */
export function mentionAt({ mentions }: Analysis, source: Source, offset: number): Mention | undefined {
  const size = ({ range }: Site): number => range.end - range.start;
  const found = mentions.filter((mention) => isAtName(mention, source, offset));
  return found.sort((a, b) => size(a) - size(b)).at(0);
}

export function linkAt({ links }: Analysis, source: Source, offset: number): Link | undefined {
  return links.find((link) => isAt(link, source, offset));
}

export function definition(analysis: Analysis, source: Source, offset: number): Site | undefined {
  const { symbols } = analysis;
  const mention = mentionAt(analysis, source, offset);
  if (!mention) return undefined;
  const { kind, name, time, defines } = mention;
  const maker = kind === 'compute' ? symbols.nearest('fix', name.replace(/_[a-z]+$/, ''), time) : undefined;
  return (symbols.nearest(kind, name, time + Number(defines)) ?? maker)?.site;
}

/** A file that is included twice has each of its mentions twice. */
function distinct<T extends Site>(sites: readonly T[]): T[] {
  return [...new Map(sites.map((site) => [`${site.source.path} ${site.range.start}`, site])).values()];
}

export function references(analysis: Analysis, source: Source, offset: number): Mention[] {
  const at = mentionAt(analysis, source, offset);
  return at ? distinct(analysis.mentions.filter(({ kind, name }) => kind === at.kind && name === at.name)) : [];
}

/** The definitions of variables and computes that nothing seems to use, in a script that is known from end to end. */
export function unused({ mentions, commands, standsAlone }: Analysis): Mention[] {
  if (!standsAlone || commands.some(({ name, moment }) => name === 'python' || moment.setup.open.length > 0)) return [];
  const used = new Set<string>();
  for (const { defines, name } of mentions) if (!defines) used.add(name);
  for (const { texts, roles } of commands) {
    // A name may also stand in a text, or among arguments whose meaning is not known.
    texts.forEach((text, i) => {
      const role = roles[i]?.role ?? 'text';
      if (i > 0 && (role === 'text' || (role === 'formula' && text.includes('is_')))) {
        for (const word of text.split(/\W+/)) used.add(word).add(word.slice(2));
      }
    });
  }
  const isIdle = ({ defines, kind, name }: Mention): boolean =>
    defines && (kind === 'variable' || kind === 'compute') && !used.has(name);
  return distinct(mentions.filter(isIdle));
}

/** Words that spell the name among arguments whose meaning is not known. */
function unreadUses({ commands }: Analysis, { name }: Mention): { site: Site; keyword: string }[] {
  return commands.flatMap((command) =>
    command.texts.flatMap((text, index) =>
      text === name && index > 0 && !command.roles[index] && !command.isSubstituted(index)
        ? [{ site: command.site(command.words[index]), keyword: command.texts[index - 1] }]
        : [],
    ),
  );
}

/** Throws, with the reason, where renaming might change what the script does. */
export function rename(analysis: Analysis, source: Source, offset: number, newName: string): FileEdit[] {
  const { symbols, mentions } = analysis;
  const at = mentionAt(analysis, source, offset);
  if (!at)
    throw new ScriptError(
      'Only a variable, a label or the ID of a group, region, fix, compute or dump can be renamed.',
    );
  const { kind, name } = at;
  if (!symbols.history(kind, name).some((entry) => entry.site)) {
    throw new ScriptError(`The ${kind} ${name} is not defined by this script, so it cannot be renamed here.`);
  }
  if (!/^\w+$/.test(newName)) throw new ScriptError('A name may have only letters, digits and underscores.');
  if (newName !== name && symbols.history(kind, newName).length > 0) {
    throw new ScriptError(`There is already a ${kind} ${newName}.`);
  }
  const uses = references(analysis, source, offset);
  const built = uses.find((use) => textAt(use) !== name);
  if (built) throw new ScriptError(`On ${lineOf(built, at)} this name comes from a variable, so it cannot be renamed.`);
  const unread = /^\d+$/.test(name) ? [] : unreadUses(analysis, at);
  const doubtful = unread.find(({ keyword }) => keyword !== kind);
  if (doubtful) {
    const where = lineOf(doubtful.site, at);
    throw new ScriptError(
      `${name} on ${where} may be this ${kind}, but those arguments are not known. Use Find and Replace.`,
    );
  }
  const made = mentions.filter(
    (use) =>
      kind === 'fix' &&
      use.kind === 'compute' &&
      textAt(use).startsWith(name) &&
      MADE_BY_FIX.test(use.name.slice(name.length)) &&
      symbols.history('compute', use.name).length === 0,
  );
  const sites: (Site & { bare?: boolean })[] = [...uses, ...made, ...unread.map(({ site }) => site)];
  return distinct(sites).map(({ source, range: { start }, bare }) => ({
    source,
    range: { start, end: start + name.length },
    text: bare && newName.length > 1 ? `{${newName}}` : newName,
  }));
}
