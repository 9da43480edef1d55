/** What commands change that later commands depend on. This is LAMMPS's meaning, whether or not the engine has them. */
import { isInteger, isNumber, TYPE_KINDS, type TypeKind } from '../grammar/index.ts';
import { DEFAULT_TIMESTEPS, UNIT_STYLES } from '../quantities.ts';
import type { Command } from './command.ts';
import { dataOutline } from './data-outline.ts';
import { refuseTaken } from './ids.ts';
import { expandKnown } from './line.ts';
import { contentOf } from './named-files.ts';
import { FRESH, SIMULATION_IDS, type State } from './state.ts';
import type { Certainty } from './symbols.ts';
import { leastCertain } from './values.ts';

type Effect = (state: State, command: Command) => void;

/** A definition in one of these styles is passed over if the name is taken. */
const KEEPING_STYLES = ['index', 'loop', 'world', 'universe', 'uloop', 'file', 'atomfile'];

const UNKNOWN_BY_TYPE = Object.fromEntries(TYPE_KINDS.map((kind) => [kind, undefined]));

function numberAt(command: Command, index: number): number | undefined {
  const word = command.exact(index) ?? '';
  return isNumber(word) ? Number(word) : undefined;
}

export function defineBuiltIns(state: State): void {
  state.define({ kind: 'group', name: 'all' });
  for (const [name, style] of Object.entries({ temp: 'temp', press: 'pressure', pe: 'pe' })) {
    state.define({ kind: 'compute', name: `thermo_${name}`, style });
  }
}

function variable(state: State, command: Command): void {
  const [name, style] = [command.exact(1), command.exact(2)];
  if (name === undefined || style === 'delete') return;
  const site = command.within(1, { start: 0, end: name.length });
  const earlier = state.symbols.find('variable', name);
  const keeps = KEEPING_STYLES.includes(style ?? '');
  if (earlier?.state === 'defined') {
    if (keeps) return;
    if (style && earlier.style && earlier.style !== style && !command.isFaulty && !earlier.command?.isFaulty) {
      const both = [style, earlier.style];
      if (!both.includes('getenv')) refuseTaken(state, earlier, site, `Variable ${name} has style ${earlier.style}`);
    }
  }
  let values = command.texts.slice(3);
  let certainty = values.map((_, i) => command.certainty(i + 3)).reduce(leastCertain, 'exact');
  if (style === 'string' && values.length === 1) {
    const { text, substitutions } = expandKnown(values[0], command.moment);
    certainty = substitutions.map((found): Certainty => found.certainty).reduce(leastCertain, certainty);
    values = [text];
  }
  const mayBeKept = keeps && (earlier !== undefined || state.setup.open.includes('variable'));
  if (command.isFaulty) certainty = 'open';
  else if (mayBeKept) certainty = leastCertain(certainty, 'guess');
  state.define({ kind: 'variable', name, command, site, style, values, certainty });
}

/** The atom types that a word stands for, if they are known. */
function typesAt(state: State, command: Command, index: number): number[] | undefined {
  const word = command.exact(index);
  const { typeCounts, typeLabels } = state.setup;
  if (word === undefined || (state.loops && command.isSubstituted(index))) return undefined;
  const single = isInteger(word) ? Number(word) : typeLabels.atom?.get(word);
  if (single !== undefined) return [single];
  const ends = /^(\d*)\*(\d*)$/.exec(word);
  if (!ends || typeCounts.atom === undefined) return undefined;
  const [first, last] = [Number(ends[1] || 1), Math.min(Number(ends[2] || Infinity), typeCounts.atom)];
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, k) => first + k);
}

function including(set: Set<number> | undefined, types: readonly number[] | undefined): Set<number> | undefined {
  types?.forEach((type) => set?.add(type));
  return types && set;
}

function pairCoeff(state: State, command: Command): void {
  const [first, second] = [typesAt(state, command, 1), typesAt(state, command, 2)];
  const alike = second && first?.filter((type) => second.includes(type));
  state.withCoefficients = including(state.withCoefficients, command.isFaulty ? undefined : alike);
  // A potential file may bring the masses with it.
  if (!command.texts.slice(3).every((word, i) => isNumber(word) && command.certainty(i + 3) !== 'open')) {
    state.withMass = undefined;
  }
}

/** The numbers that follow keywords such as `bond/types`. */
function countsAfter(command: Command, keyword: (kind: TypeKind) => string): Partial<Record<TypeKind, number>> {
  const counts = TYPE_KINDS.map((kind) => {
    const index = command.texts.indexOf(keyword(kind));
    return [kind, index < 0 ? 0 : numberAt(command, index + 1)] as const;
  });
  return command.first('open') === Infinity ? Object.fromEntries(counts) : {};
}

function makeBox(state: State): void {
  state.standsAlone = true;
  state.change({ box: true });
}

function createBox(state: State, command: Command): void {
  makeBox(state);
  const topology = Object.entries(countsAfter(command, (kind) => `${kind}/types`)).filter(([, count]) => count);
  const atom = command.isFaulty ? undefined : numberAt(command, 1);
  state.changeIn('typeCounts', { ...Object.fromEntries(topology), atom });
}

function readData(state: State, command: Command): void {
  const adds = command.texts.includes('add') || state.setup.box !== false;
  const file = contentOf(state, command.exact(1));
  const outline = file && dataOutline(file);
  makeBox(state);
  if (outline?.masses ?? true) state.withMass = undefined;
  if (outline?.pairCoefficients ?? true) state.withCoefficients = undefined;
  state.changeIn('typeLabels', outline && !adds ? outline.typeLabels : UNKNOWN_BY_TYPE);
  const extra = countsAfter(command, (kind) => `extra/${kind}/types`);
  const counts = TYPE_KINDS.map((kind) => [
    kind,
    (outline?.typeCounts[kind] ?? NaN) + (extra[kind] ?? NaN) || undefined,
  ]);
  if (!adds) state.changeIn('typeCounts', Object.fromEntries(counts) as typeof extra);
  const group = command.texts.lastIndexOf('group') + 1;
  const name = command.texts.at(group) ?? '';
  if (group > 2 && !state.symbols.find('group', name)) {
    state.define({ kind: 'group', name, command, site: command.site(command.words[group] ?? command.words[0]) });
  }
}

function forgetForceField(state: State): void {
  state.changeIn('styles', Object.fromEntries(Object.keys(state.setup.styles).map((kind) => [kind, undefined])));
  state.withMass = state.withCoefficients = undefined;
}

function readRestart(state: State): void {
  makeBox(state);
  const { unitsChosen, units } = state.setup;
  state.change({ units: unitsChosen ? units : undefined, dimension: undefined, timestep: undefined });
  state.changeIn('typeLabels', UNKNOWN_BY_TYPE);
  state.open('group');
  forgetForceField(state);
}

function labelmap(state: State, command: Command): void {
  const kind = TYPE_KINDS.find((name) => name === command.exact(1));
  if (command.texts[1] === 'write') return;
  if (command.texts[1] === 'clear') return state.changeIn('typeLabels', FRESH.typeLabels);
  const earlier = kind && state.setup.typeLabels[kind];
  if (!kind || !earlier || !command.isAllExact || state.loops) return state.changeIn('typeLabels', UNKNOWN_BY_TYPE);
  const labels = new Map(earlier);
  for (let i = 2; i + 1 < command.texts.length; i += 2) labels.set(command.texts[i + 1], Number(command.texts[i]));
  state.changeIn('typeLabels', { [kind]: labels });
}

function clear(state: State, command: Command): void {
  if (state.reach !== 'sure') return state.forgetEverything();
  for (const kind of SIMULATION_IDS) state.symbols.all(kind).forEach((entry) => state.remove(entry, command));
  state.setup = { ...FRESH, open: state.setup.open.filter((kind) => kind === 'variable') };
  [state.withMass, state.withCoefficients] = [new Set(), new Set()];
  defineBuiltIns(state);
}

function shell(state: State, command: Command): void {
  if (command.texts[1] === 'cd') state.folder = undefined;
  state.written = undefined;
}

/** A KIM model brings its own units, styles, masses and fixes, and its answers come as variables. */
function kim(state: State): void {
  state.open('variable', 'fix');
  state.change({ units: undefined, timestep: undefined });
  forgetForceField(state);
}

const anything: Effect = (state) => state.forgetEverything();

const EFFECTS = new Map<string, Effect>(
  Object.entries<Effect>({
    variable,
    clear,
    labelmap,
    shell,
    create_box: createBox,
    read_data: readData,
    read_restart: readRestart,
    pair_coeff: pairCoeff,
    mass: (state, command) => (state.withMass = including(state.withMass, typesAt(state, command, 1))),
    timestep: (state, command) => state.change({ timestep: numberAt(command, 1) }),
    dimension: (state, command) => state.change({ dimension: numberAt(command, 1) }),
    units(state, command) {
      const units = UNIT_STYLES.find((style) => style === command.exact(1));
      state.change({ units, unitsChosen: true, timestep: units && DEFAULT_TIMESTEPS[units] });
    },
    next(state, { texts }) {
      for (const name of texts.slice(1)) {
        const entry = state.symbols.find('variable', name);
        if (entry && state.reach !== 'never') state.doubt(entry);
      }
    },
    fix(state, { texts }) {
      // It makes groups of the atoms that react and of those that do not.
      if (texts[3] === 'bond/react') state.open('group');
    },
    plugin: (state) => (state.hasPlugins = true),
    ndx2group: (state) => state.open('group'),
    python(state, command) {
      state.written = undefined;
      if (command.texts.includes('SELF') || command.texts.includes('source')) state.forgetEverything();
    },
    ...Object.fromEntries(['kim', 'kim_init', 'kim_interactions', 'kim_param', 'kim_query'].map((name) => [name, kim])),
    // These let another program run commands.
    ...Object.fromEntries(['mdi', 'mdi/engine', 'server'].map((name) => [name, anything])),
  }),
);

function chooseStyle(state: State, command: Command, kind: string): void {
  const style = command.isFaulty ? undefined : command.exact(1);
  const earlier = state.setup.styles[kind];
  if (style === earlier) return;
  if (kind === 'pair' && state.reach !== 'never') {
    const isNew = state.reach === 'sure' && style !== undefined && earlier !== undefined;
    state.withCoefficients = isNew ? new Set() : undefined;
  }
  state.changeIn('styles', { [kind]: style });
}

export function applyEffects(state: State, command: Command): void {
  const { name } = command;
  if (command.exact(0) === undefined) state.forgetEverything();
  else if (name.endsWith('_style')) chooseStyle(state, command, name.slice(0, -'_style'.length));
  else EFFECTS.get(name)?.(state, command);
}
