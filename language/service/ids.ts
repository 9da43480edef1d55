/** Notes where IDs are defined, used and deleted, and reports those that do not exist when they are needed. */
import { nearestName } from '../errors.ts';
import { type IdKind, REFERENCE_SOURCES } from '../grammar/index.ts';
import { MAX_GROUPS } from '../limits.ts';
import { placeOf } from '../source.ts';
import type { Command } from './command.ts';
import { type Finding, replacement, sameSource, type Severity, type Site, textAt } from './findings.ts';
import type { State } from './state.ts';
import type { Entry } from './symbols.ts';

/**
 * When an ID has to exist. `lazily` is for one in a formula, which fails only if it is ever worked out, and `unsure`
 * for a word that merely looks like a reference.
 */
export type Need = 'now' | 'at run' | 'lazily' | 'unsure';

interface Use extends Site {
  readonly kind: IdKind;
  readonly name: string;
  readonly need: Need;
}

const REFERENCE = /(?<![\w.])[cfvCF]_\w+/g;

const REMOVALS: Partial<Record<IdKind, (name: string) => string>> = {
  fix: (name) => `unfix ${name}`,
  compute: (name) => `uncompute ${name}`,
  dump: (name) => `undump ${name}`,
  region: (name) => `region ${name} delete`,
  variable: (name) => `variable ${name} delete`,
};

/** Such as `line 12`, with the file's name if it is not that of `from`. */
export function lineOf({ source, range }: Site, from: Site): string {
  const { line } = placeOf(source, range);
  return sameSource(source, from.source) ? `line ${line}` : `line ${line} of ${source.name}`;
}

/** Thermostats and barostats make computes such as `ID_temp`, and other fixes make fixes and groups in the same way. */
function mayBeMadeByFix({ symbols }: State, name: string, time: number): boolean {
  const cuts = [...name.matchAll(/_/g)].map(({ index }) => name.slice(0, index));
  return cuts.some((id) => symbols.history('fix', id).some((entry) => entry.time < time));
}

function missing(state: State, use: Use, time: number, severity: Severity): Finding {
  const { kind, name, source, range } = use;
  const { symbols } = state;
  const finding = { source, range, severity, message: `There is no ${kind} ${name}.` };
  const deletion = symbols.latest(kind, name, time)?.command;
  if (deletion) return { ...finding, message: `The ${kind} ${name} was removed on ${lineOf(deletion.extent, use)}.` };
  const later = symbols.nearest(kind, name, time)?.site;
  if (later) return { ...finding, message: `The ${kind} ${name} is not defined until ${lineOf(later, use)}.` };
  const others = symbols.all(kind, use.need === 'now' ? time : Infinity).map((entry) => entry.name);
  const nearest = nearestName(name, others);
  const otherwise = kind === 'variable' ? `Define it, or give it on the command line: -var ${name} VALUE` : undefined;
  if (nearest === undefined) {
    const listed = others.length > 0 && others.length <= 12 ? `Choose from: ${others.join(', ')}.` : undefined;
    return { ...finding, hint: otherwise ?? listed };
  }
  const fixes = textAt(use) === name ? [replacement(range, nearest)] : [];
  return { ...finding, hint: `Did you mean ${nearest}?`, fixes };
}

export function noteUse(state: State, site: Site, kind: IdKind, name: string, need: Need, bare = false): void {
  const { source, range } = site;
  const { symbols, time, reach } = state;
  state.mentions.push({ source, range, kind, name, time, defines: false, bare });
  if (need === 'unsure' || reach === 'never' || symbols.find(kind, name)) return;
  const use: Use = { source, range, kind, name, need };
  const exists = (by: number): boolean =>
    state.setup.open.includes(kind) || symbols.find(kind, name, by) !== undefined || mayBeMadeByFix(state, name, by);
  // A variable can also come from the command line, so its absence is never certain.
  const severity = kind === 'variable' || need === 'lazily' || reach !== 'sure' ? 'warning' : 'error';
  const report = (by: number): void =>
    void state.atEnd.push(() => state.report(missing(state, use, by, severity), true));
  if (reach !== 'sure' || need === 'lazily') {
    if (exists(time)) return;
    state.atEnd.push(() => {
      if (!exists(Infinity) && symbols.history(kind, name).length === 0) report(time);
    });
  } else if (need === 'now') {
    if (!exists(time)) report(time);
  } else {
    state.atRun.push(() => {
      const cameAndWent = symbols.history(kind, name).some((entry) => entry.time >= time);
      if (!exists(Infinity) && !cameAndWent) report(state.time);
    });
  }
}

/** What `c_ID`, `f_ID` or `v_name` refers to. Capitals, in formulas, choose among a compute's results. */
export function referenceKind(word: string): IdKind | undefined {
  return /^[cfvCF]_/.test(word) ? REFERENCE_SOURCES[word[0].toLowerCase() as 'c' | 'f' | 'v'] : undefined;
}

export function noteReferences(state: State, command: Command, index: number, need: Need): void {
  const text = command.texts[index];
  for (let found = REFERENCE.exec(text); found; found = REFERENCE.exec(text)) {
    const { 0: word, index: at } = found;
    const kind = referenceKind(word);
    const site = command.within(index, { start: at + 2, end: at + word.length });
    if (kind) noteUse(state, site, kind, word.slice(2), need);
  }
}

export function refuseTaken(state: State, earlier: Entry, site: Site, problem: string): void {
  const { kind, name } = earlier;
  const removal = REMOVALS[kind]?.(name);
  state.reportInContext({
    ...site,
    severity: 'error',
    message: `${problem}${earlier.site ? `, from ${lineOf(earlier.site, site)}` : ''}.`,
    hint: removal ? `Choose another name, or remove it first: ${removal}` : 'Choose another name.',
  });
}

function noteDefinition(state: State, command: Command, index: number, kind: IdKind): void {
  const name = command.texts[index];
  const site = command.within(index, { start: 0, end: name.length });
  const isExact = command.exact(index) !== undefined;
  if (!isExact || (state.loops && command.isSubstituted(index))) state.open(kind);
  if (!isExact) return;
  const action = kind === 'group' || kind === 'region' || kind === 'variable' ? command.exact(index + 1) : undefined;
  if (action === 'delete') {
    noteUse(state, site, kind, name, kind === 'variable' ? 'unsure' : 'now');
    return noteDeletion(state, command, kind, name);
  }
  const { source, range } = site;
  state.mentions.push({ source, range, kind, name, time: state.time, defines: true, bare: false });
  // Variables have rules of their own.
  if (kind === 'variable') return;
  const earlier = state.symbols.find(kind, name);
  const styleAt = command.roles.findIndex((role) => role?.role === 'style' && role.of === kind);
  const style = styleAt < 0 ? action : command.exact(styleAt);
  if (earlier?.state === 'defined' && !command.isFaulty && kind !== 'group' && kind !== 'label') {
    if (kind !== 'fix') refuseTaken(state, earlier, site, `There is already a ${kind} ${name}`);
    else if (style && earlier.style && style !== earlier.style && !earlier.command?.isFaulty) {
      refuseTaken(state, earlier, site, `Fix ${name} already exists with style ${earlier.style}`);
    }
  }
  if (
    kind === 'group' &&
    !earlier &&
    state.symbols.all(kind).filter((own) => own.state === 'defined').length >= MAX_GROUPS
  ) {
    const hint = 'Remove one that is no longer needed: group ID delete';
    state.reportInContext({ ...site, severity: 'error', message: `There can be only ${MAX_GROUPS} groups.`, hint });
  }
  if (kind !== 'group' || !earlier) state.define({ kind, name, command, site, style });
}

function noteDeletion(state: State, command: Command, kind: IdKind, name: string): void {
  const entry = state.symbols.find(kind, name);
  if (entry) state.remove(entry, command);
}

/** Goes through the IDs and references among a command's arguments. */
export function noteIds(state: State, command: Command): void {
  const { roles, texts } = command;
  for (let index = 1; index < texts.length; index++) {
    const role = roles[index];
    const name = command.exact(index);
    if (role?.role === 'id' && role.use === 'define') noteDefinition(state, command, index, role.of);
    else if (name === undefined) {
      if (role?.role === 'id' && role.use === 'delete') state.symbols.all(role.of).forEach((e) => state.doubt(e));
    } else if (role?.role === 'id') {
      const need = role.of === 'label' ? 'unsure' : command.neededNow.includes(index) ? 'now' : 'at run';
      noteUse(state, command.within(index, { start: 0, end: name.length }), role.of, name, need);
      if (role.use === 'delete') noteDeletion(state, command, role.of, name);
    } else if (role?.role === 'reference') noteReferences(state, command, index, 'at run');
    else if (!role || (role.role === 'text' && !command.words[index].quote)) {
      if (name.includes('_')) noteReferences(state, command, index, 'unsure');
    }
  }
}
